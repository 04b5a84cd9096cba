package org.nasion.stage.decoding.trials;

import java.util.concurrent.atomic.AtomicLong;
import org.nasion.core.stage.Context;

/** Counts equal pieces of work, from any thread; each step may end a cancelled stage. */
public final class Progress {
  private final Context context;
  private final long total;
  private final AtomicLong done = new AtomicLong();

  public Progress(Context context, long total) {
    this.context = context;
    this.total = total;
  }

  public void step() {
    context.progress(Math.min(1, (double) done.incrementAndGet() / total));
  }
}
