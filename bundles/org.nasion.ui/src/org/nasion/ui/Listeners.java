package org.nasion.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;

/** Those who are told of something on the UI thread, each for as long as its widget lives. */
public final class Listeners<T> {
  private final List<Consumer<T>> all = new ArrayList<>();

  public void add(Widget owner, Consumer<T> listener) {
    all.add(listener);
    owner.addListener(SWT.Dispose, event -> all.remove(listener));
  }

  public void tell(T news) {
    for (Consumer<T> listener : List.copyOf(all)) {
      if (all.contains(listener)) {
        listener.accept(news);
      }
    }
  }
}
