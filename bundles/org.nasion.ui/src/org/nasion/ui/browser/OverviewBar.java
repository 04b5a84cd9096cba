package org.nasion.ui.browser;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Listener;
import org.jspecify.annotations.Nullable;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Event;
import org.nasion.core.data.Window;
import org.nasion.ui.Theme;

/** The whole strip in one bar: its amplitude, events and bad stretches, and the part in sight. */
final class OverviewBar extends Canvas {
  /** The number of steps in an amplitude profile. */
  static final int STEPS = 800;

  private final TraceCanvas traces;
  private Optional<Strip> strip = Optional.empty();
  private Window seen = new Window(0, 0);
  private double[] profile = new double[0];
  private @Nullable Image backdrop;

  OverviewBar(Composite parent, TraceCanvas traces, DoubleConsumer goTo) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    this.traces = traces;
    Theme.PANEL.behind(this);
    Theme.follow(this, this::forget);
    setToolTipText("The whole signal: click or drag to go there");
    addPaintListener(
        event ->
            strip
                .filter(whole -> whole.extent().length() > 0)
                .ifPresent(whole -> paint(event.gc, whole)));
    addListener(SWT.Resize, event -> forget());
    addListener(SWT.Dispose, event -> forget());
    Listener seek =
        event -> {
          if (event.button == 1 || (event.stateMask & SWT.BUTTON1) != 0) {
            traces.setFocus();
            strip
                .map(Strip::extent)
                .ifPresent(
                    extent ->
                        goTo.accept(
                            extent.start()
                                + extent.length()
                                    * (event.x - traces.area().x)
                                    / traces.area().width));
          }
        };
    addListener(SWT.MouseDown, seek);
    addListener(SWT.MouseMove, seek);
  }

  /**
   * For each step, the mean over channels of their range against their usual one. Not for the UI
   * thread.
   */
  static double[] profileOf(Picture.Layer layer) {
    Envelope envelope = layer.envelope(layer.strip().extent(), STEPS);
    int[] brain = layer.strip().stream().channels().where(channel -> channel.type().isBrain());
    int[] used = brain.length > 0 ? brain : IntStream.range(0, envelope.channels()).toArray();
    double[] profile = new double[STEPS];
    for (int channel : used) {
      double[] ranges =
          IntStream.range(0, STEPS)
              .mapToDouble(
                  step ->
                      envelope.has(step, channel)
                          ? envelope.high(step, channel) - envelope.low(step, channel)
                          : 0)
              .toArray();
      double[] sorted = Arrays.stream(ranges).filter(range -> range > 0).sorted().toArray();
      for (int step = 0; step < STEPS && sorted.length > 0; step++) {
        profile[step] += ranges[step] / sorted[sorted.length / 2] / used.length;
      }
    }
    return profile;
  }

  void show(Strip whole) {
    strip = Optional.of(whole);
    forget();
  }

  void setProfile(double[] amplitudes) {
    profile = amplitudes;
    forget();
  }

  void setSeen(Window times) {
    seen = times;
    redraw();
  }

  private void forget() {
    if (backdrop != null) {
      backdrop.dispose();
    }
    backdrop = null;
    redraw();
  }

  private int x(Strip whole, double time) {
    return (int)
        (traces.area().width
            * Math.clamp((time - whole.extent().start()) / whole.extent().length(), 0, 1));
  }

  private void paint(GC gc, Strip whole) {
    Rectangle area = traces.area();
    int height = Math.max(2, getSize().y - 2);
    if (backdrop != null && backdrop.getBounds().width != area.width) {
      forget();
    }
    if (backdrop == null) {
      backdrop =
          new Image(
              getDisplay(),
              (drawn, wide, high) -> paintBackdrop(drawn, whole, wide, high),
              area.width,
              height);
    }
    gc.drawImage(backdrop, area.x, 1);
    gc.setForeground(Theme.LINE.colour());
    gc.drawRectangle(area.x - 1, 0, area.width + 1, height + 1);
    Rectangle thumb =
        new Rectangle(
            area.x + x(whole, seen.start()),
            0,
            Math.max(3, x(whole, seen.end()) - x(whole, seen.start())),
            height + 1);
    gc.setForeground(Theme.ACCENT.colour());
    gc.setBackground(Theme.ACCENT.colour());
    gc.drawRectangle(thumb);
    gc.setAlpha(50);
    gc.fillRectangle(thumb);
    gc.setAlpha(255);
    gc.setFont(Theme.font(0.8, false));
    gc.setForeground(Theme.FAINT.colour());
    long seconds = Math.round(whole.extent().length());
    long kept = whole.pages().stream().filter(page -> page.rejection().isEmpty()).count();
    gc.drawString(
        whole.isPaged()
            ? kept + " of " + whole.pages().size()
            : seconds < 60
                ? seconds + " s"
                : String.format(Locale.ROOT, "%d:%02d min", seconds / 60, seconds % 60),
        area.x + area.width + 6,
        (height - traces.line()) / 2,
        true);
  }

  private void paintBackdrop(GC gc, Strip whole, int width, int height) {
    gc.setBackground(Theme.BACKGROUND.colour());
    gc.fillRectangle(0, 0, width, height);
    gc.setBackground(Theme.LINE.colour());
    for (int x = 0; x < width && profile.length > 0; x++) {
      int first = x * STEPS / width;
      double amplitude =
          Arrays.stream(profile, first, Math.max(first + 1, (x + 1) * STEPS / width))
              .max()
              .orElse(0);
      int tall = (int) Math.min(height, amplitude * height / 3);
      gc.fillRectangle(x, height - tall, 1, tall);
    }
    int last = -2;
    for (Event event : whole.isPaged() ? List.<Event>of() : whole.events()) {
      if (x(whole, event.time()) > last + 1) {
        last = x(whole, event.time());
        gc.setBackground(Theme.colour(traces.eventInk(event.label())));
        gc.fillRectangle(last, 0, 1, 6);
      }
    }
    gc.setBackground(Theme.FAINT.colour());
    (whole.isPaged() ? List.<Double>of() : whole.stream().timeline().boundaries())
        .stream()
            .map(time -> x(whole, time))
            .distinct()
            .forEach(x -> gc.fillRectangle(x, 0, 1, height));
    gc.setBackground(Theme.ERROR.colour());
    gc.setAlpha(120);
    Stream.concat(
            whole.stretches().stream().map(BadStretch::window),
            IntStream.range(0, whole.pages().size())
                .filter(i -> !whole.pages().get(i).rejection().isEmpty())
                .mapToObj(i -> new Window(i * whole.pitch(), (i + 1) * whole.pitch())))
        .forEach(
            bad ->
                gc.fillRectangle(
                    x(whole, bad.start()),
                    0,
                    Math.max(1, x(whole, bad.end()) - x(whole, bad.start())),
                    height));
  }
}
