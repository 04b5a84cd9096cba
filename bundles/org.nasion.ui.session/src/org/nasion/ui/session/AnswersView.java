package org.nasion.ui.session;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.nasion.session.OpenAnswer;
import org.nasion.ui.Ui;

/** The answers to open questions. One trial alone is never shown, since it is no answer. */
public final class AnswersView extends LiveView<Text> {
  private static final int REFRESH_MS = 300;
  private static final String NONE_YET =
      "An open question is listed here once its opposite has been asked too.";

  @Override
  Text create(Composite parent) {
    Text text = new Text(parent, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
    Bedside.every(
        REFRESH_MS,
        text,
        () -> {
          List<OpenAnswer> answers =
              Bedside.SHARED
                  .session()
                  .map(session -> session.standing().answers())
                  .orElse(List.of());
          String all =
              answers.isEmpty()
                  ? NONE_YET
                  : answers.reversed().stream()
                      .map(
                          answer ->
                              answer.question()
                                  + Text.DELIMITER
                                  + "    "
                                  + Ui.sentence(answer.words()))
                      .collect(Collectors.joining(Text.DELIMITER + Text.DELIMITER));
          if (!text.getText().equals(all)) {
            text.setText(all);
          }
        });
    return text;
  }
}
