package org.nasion.stage.basic.channels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class ChannelStagesTest {
  /** Channel i holds 2 to the power of i. */
  private static Recording powers(String... names) {
    return Signals.recording(
        StandardPositions.attach(Channels.of(names)), 100, 1, (channel, _) -> 1 << channel);
  }

  private static float[] instant(Result result) {
    return result.get(Recording.class).stream().read(3, 1).values();
  }

  @Test
  void onlyGoodEegFormsTheAverage() {
    Recording recording =
        Stages.run(new EditChannels(), "{bad: [C4]}", powers("C3", "EOG", "Cz", "C4", "Pz", "EMG1"))
            .get(Recording.class);
    Result result = StageContract.check(new Reference(), "{to: average}", recording);
    assertArrayEquals(new float[] {-6, 2, -3, 1, 9, 32}, instant(result));
    assertEquals("average", result.get(Recording.class).history().reference());
    Result again = Stages.run(new Reference(), "{to: [C3, Cz]}", result.get(Recording.class));
    assertArrayEquals(new float[] {-1.5f, 2, 1.5f, 5.5f, 13.5f, 32}, instant(again));
    assertEquals(1, again.get(Recording.class).history().lostRank());
    assertTrue(
        Stages.refusal(new Reference(), "{}", powers("Cz", "EOG"))
            .contains("two good EEG channels"));
  }

  @Test
  void theAverageReferenceSumsToZeroForAnyNumberOfChannels() {
    for (int count = 2; count < 14; count++) {
      Channels channels =
          Channels.of(IntStream.range(0, count).mapToObj(i -> "E" + i).toArray(String[]::new));
      float[] values =
          instant(
              Stages.run(
                  new Reference(),
                  "{}",
                  Signals.recording(channels, 100, 1, Signals.noise(count))));
      assertEquals(0, IntStream.range(0, count).mapToDouble(i -> values[i]).sum(), 1e-5);
    }
  }

  @Test
  void namesTypesAndPlacesFollowARenaming() {
    Result result =
        StageContract.check(
            new EditChannels(),
            "{rename: {C3: C4, C4: C3, X1: VEOG, X2: Pz}, types: {X3: misc}, invert: [Pz], bad: [Fz], drop: [bad, misc]}",
            powers("C3", "C4", "X1", "X2", "X3", "Fz"));
    Channels channels = result.get(Recording.class).channels();
    assertEquals(List.of("C4", "C3", "VEOG", "Pz"), channels.names());
    assertArrayEquals(new float[] {1, 2, 4, -8}, instant(result));
    assertEquals(ChannelType.EOG, channels.get(2).type());
    assertTrue(Objects.requireNonNull(channels.get(0).position()).x() > 0);
    assertEquals(StandardPositions.of("Pz").orElseThrow(), channels.get(3).position());
    assertTrue(
        Stages.refusal(new EditChannels(), "{rename: {C3: cz}}", powers("C3", "Cz"))
            .contains("two channels"));
    assertTrue(
        Stages.refusal(new EditChannels(), "{drop: [all]}", powers("C3", "Cz"))
            .contains("no channel would be left"));
  }

  @Test
  void positionsAreMatchedByName(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("cap.tsv"),
        "name\tx\ty\tz\nR\t1\t0\t0\nL\t-1\t0\t0\nTop\t0\t0\t1\nFront\t0\t1\t0\nBack\t0\t-1\t0\n");
    TestContext context = new TestContext().inFolder(folder);
    Recording placed =
        StageContract.check(
                new EditChannels(),
                "{positions: cap.tsv}",
                powers("L", "Top", "R", "Loose"),
                context)
            .get(Recording.class);
    assertTrue(Objects.requireNonNull(placed.channels().get(0).position()).x() < -0.9);
    assertTrue(context.warnings().contains("cap.tsv has no position for Loose"));
    assertArrayEquals(
        new float[] {4, 2, 1, 8}, instant(Stages.run(new Derive(), "{mirror: true}", placed)));
  }

  @Test
  void derivedChannelsAreWhatTheirNamesSay() {
    Result result =
        StageContract.check(
            new Derive(),
            "{restore: FCz, bipolar: {HEOG: [F7, F8], C3-C4: [C3, C4]}, regions: {motor: [C3, C4]}, sums: {mix: {F7: 0.5, C4: 2}}}",
            powers("F7", "F8", "C3", "C4"));
    assertArrayEquals(new float[] {1, 2, 4, 8, 0, -1, -4, 6, 16.5f}, instant(result));
    Recording derived = result.get(Recording.class);
    assertEquals(
        List.of(
            ChannelType.EEG, ChannelType.EOG, ChannelType.MISC, ChannelType.EEG, ChannelType.MISC),
        derived.channels().list().stream().skip(4).map(Channel::type).toList());
    assertEquals(
        1, Stages.run(new Reference(), "{}", derived).get(Recording.class).history().lostRank());
    assertTrue(
        Stages.refusal(new Derive(), "{restore: Cz}", derived).contains("before re-referencing"));
  }

  @Test
  void mirroringSwapsSamplesAndMarksButNotNames() {
    Recording recording =
        Stages.run(
                new EditChannels(),
                "{bad: [C3]}",
                powers("C3", "Cz", "C4", "T3", "T8", "P3", "EMG1"))
            .get(Recording.class);
    Result result = StageContract.check(new Derive(), "{mirror: true}", recording);
    assertArrayEquals(new float[] {4, 2, 1, 16, 8, 32, 64}, instant(result));
    assertArrayEquals(new int[] {2, 5}, result.get(Recording.class).channels().where(Channel::bad));
  }
}
