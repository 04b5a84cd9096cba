package org.nasion.device.lsl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Event;
import org.nasion.core.device.Bench;
import org.nasion.core.device.Feed;
import org.nasion.core.device.OutletDevice;
import org.nasion.core.device.TriggerDevice;
import org.nasion.core.settings.Binder;
import org.nasion.simulator.nirs.Patient;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.testkit.DeviceContract;

/** The half of {@link LslTest} that runs inside the namespace. */
final class Loopback implements Feed.Receiver {
  private final List<Double> times = new ArrayList<>();
  private final List<Float> values = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();

  public static void main(String[] arguments) throws InterruptedException {
    Lsl lsl = new Lsl();
    DeviceContract.checkDeclaration(lsl);
    if (arguments[0].equals("why")) {
      System.out.println(lsl.unavailable().orElseThrow());
      return;
    }
    Bench bench =
        new Bench(ClasspathCatalog.get(), Path.of(""), () -> System.nanoTime() / 1e9 - 1000);
    assertThrows(InputException.class, () -> lsl.openStreams(settings("{search: 0.2 s}"), bench));
    List<Feed.Source> streams = List.of(new Feed.Source("light", Patient.NIRS, 100));
    Block sent = new Patient(1, 0).nirs(600);
    Loopback got = new Loopback();
    OutletDevice.Outlet outlet = lsl.publish(settings("{prefix: Amp}"), streams, bench);
    try (TriggerDevice.TriggerLine line = lsl.openTriggers(settings("{}"));
        Feed feed =
            lsl.openStreams(settings("{streams: [NIRS, Nasion markers], search: 1 s}"), bench)) {
      assertThrows(
          InputException.class,
          () -> lsl.openStreams(settings("{streams: [Markers], search: 1 s}"), bench),
          "two streams have that type");
      assertEquals(List.of(new Feed.Source("Amp light", Patient.NIRS, 100)), feed.streams());
      double start = bench.now();
      outlet.samples(0, start - 20, sent.slice(0, 550));
      outlet.samples(0, start - 5, sent.slice(550, 50));
      line.send(13);
      got.collect(feed, () -> got.times.size() == 600 && got.events.size() == 1);
      assertEquals(
          IntStream.range(0, sent.values().length).mapToObj(i -> sent.values()[i]).toList(),
          got.values);
      assertArrayEquals(
          new double[] {start - 20, start - 14.51, start - 5},
          IntStream.of(0, 549, 550).mapToDouble(got.times::get).toArray(),
          0.02);
      assertEquals("13", got.events.getFirst().label());
      assertEquals(start, got.events.getFirst().time(), 0.5);
      outlet.close();
      try (OutletDevice.Outlet back = lsl.publish(settings("{prefix: Amp}"), streams, bench)) {
        got.collect(
            feed,
            () -> {
              back.samples(0, bench.now(), sent.slice(0, 1));
              return got.times.size() > 600;
            });
      }
    }
    System.out.println("all crossed");
  }

  private static Lsl.Settings settings(String text) {
    return Binder.bind(Lsl.Settings.class, text);
  }

  private void collect(Feed feed, BooleanSupplier done) throws InterruptedException {
    for (int round = 0; !done.getAsBoolean(); round++) {
      assertTrue(round < 600, "nothing more arrives after " + times.size() + " samples");
      Thread.sleep(50);
      feed.deliver(this);
    }
  }

  @Override
  public void samples(int stream, double time, Block block) {
    IntStream.range(0, block.length()).forEach(i -> times.add(time + i / 100.0));
    IntStream.range(0, block.values().length).forEach(i -> values.add(block.values()[i]));
  }

  @Override
  public void event(Event event) {
    events.add(event);
  }
}
