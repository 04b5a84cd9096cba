package org.nasion.session;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.nasion.core.InputException;
import org.nasion.core.settings.InputFile;
import org.nasion.core.text.TextTable;

/**
 * The table of questions, from which blocks are drawn. Known questions all take a turn before any
 * comes again; an open one is asked once in each form.
 */
final class Questions {
  /** Of a yes and a no question, the same kind is then the longer in two cases of three. */
  private static final double TELLING_LEAD = 1.0 / 3;

  private final Map<Question.Truth, List<Question>> all = new EnumMap<>(Question.Truth.class);
  private final Map<Question.Truth, Deque<Question>> waiting = new EnumMap<>(Question.Truth.class);

  Questions(Path file) {
    TextTable table = TextTable.read(file);
    int question = table.column("question");
    int answer = table.column("answer");
    for (int row = 0; row < table.rows().size(); row++) {
      Question.Truth truth = truth(table, row, table.text(row, answer));
      int topic = truth == Question.Truth.OPEN ? of(truth).size() / 2 + 1 : 0;
      String text = table.text(row, question).strip();
      String opposite = cell(table, row, "opposite");
      if (text.isEmpty() || truth == Question.Truth.OPEN && opposite.isEmpty()) {
        throw InputException.inFile(
            file,
            table.lines().get(row),
            text.isEmpty()
                ? "the question has no words; write them, even if it has a sound"
                : "an open question needs its opposite, in the column opposite, since an answer counts only when the two agree");
      }
      requireOneMeaning(table, row, text, truth);
      of(truth).add(new Question(phrase(text, cell(table, row, "sound")), truth, topic, false));
      if (!opposite.isEmpty()) {
        requireOneMeaning(table, row, opposite, truth.reversed());
        of(truth.reversed())
            .add(
                new Question(
                    phrase(opposite, cell(table, row, "opposite-sound")),
                    truth.reversed(),
                    topic,
                    true));
      }
    }
    if (of(Question.Truth.YES).isEmpty() || of(Question.Truth.NO).isEmpty()) {
      throw InputException.inFile(
          file,
          "there must be questions whose answer is yes and questions whose answer is no; add some of each");
    }
    queue(Question.Truth.OPEN).addAll(of(Question.Truth.OPEN));
  }

  /** Asking an open question twice would give it two tries at agreeing by chance. */
  private void requireOneMeaning(TextTable table, int row, String text, Question.Truth truth) {
    if (all.values().stream()
        .flatMap(List::stream)
        .filter(other -> other.phrase().text().equalsIgnoreCase(text))
        .anyMatch(other -> other.truth() != truth || truth == Question.Truth.OPEN)) {
      throw InputException.inFile(
          table.file(),
          table.lines().get(row),
          "\""
              + text
              + "\" is there already, as an open question or with another answer; reword it, or delete one of the two");
    }
  }

  List<Protocol.Phrase> phrases() {
    return all.values().stream().flatMap(List::stream).map(Question::phrase).toList();
  }

  /** A brain that only hears can tell long from short, which would pass for an answer. */
  Optional<String> givenAwayBy(ToDoubleFunction<Protocol.Phrase> length) {
    double[] yes =
        of(Question.Truth.YES).stream().map(Question::phrase).mapToDouble(length).toArray();
    double[] no =
        of(Question.Truth.NO).stream().map(Question::phrase).mapToDouble(length).toArray();
    double lead =
        Arrays.stream(yes)
            .flatMap(one -> Arrays.stream(no).map(other -> Math.signum(one - other)))
            .average()
            .orElseThrow();
    return Math.abs(lead) < TELLING_LEAD
        ? Optional.empty()
        : Optional.of(
            "The "
                + (lead > 0 ? "yes" : "no")
                + " questions are mostly the longer ones, so merely hearing them can pass for answering. Make the two kinds equally long.");
  }

  boolean hasOpen() {
    return !queue(Question.Truth.OPEN).isEmpty();
  }

  /** In random order, with as many yes as no. In an open block up to half are open. */
  List<Question> draw(int count, boolean open, RandomGenerator random) {
    List<Question> block = new ArrayList<>();
    while (open && hasOpen() && block.size() < count / 2) {
      block.add(queue(Question.Truth.OPEN).remove());
    }
    while (block.size() < count) {
      block.add(next(Question.Truth.YES, random));
      block.add(next(Question.Truth.NO, random));
    }
    Collections.shuffle(block, random);
    return block;
  }

  private Question next(Question.Truth truth, RandomGenerator random) {
    if (queue(truth).isEmpty()) {
      Collections.shuffle(of(truth), random);
      queue(truth).addAll(of(truth));
    }
    return queue(truth).remove();
  }

  private List<Question> of(Question.Truth truth) {
    return all.computeIfAbsent(truth, _ -> new ArrayList<>());
  }

  private Deque<Question> queue(Question.Truth truth) {
    return waiting.computeIfAbsent(truth, _ -> new ArrayDeque<>());
  }

  private static Question.Truth truth(TextTable table, int row, String answer) {
    return switch (answer.strip().toLowerCase(Locale.ROOT)) {
      case "yes", "true" -> Question.Truth.YES;
      case "no", "false" -> Question.Truth.NO;
      case "open", "?" -> Question.Truth.OPEN;
      default ->
          throw InputException.inFile(
              table.file(),
              table.lines().get(row),
              "the answer is \"" + answer + "\"; write yes, no or open");
    };
  }

  private static String cell(TextTable table, int row, String column) {
    OptionalInt found = table.find(column);
    return found.isEmpty() ? "" : table.text(row, found.getAsInt()).strip();
  }

  private static Protocol.Phrase phrase(String text, String sound) {
    return new Protocol.Phrase(text, sound.isEmpty() ? null : new InputFile(sound));
  }
}
