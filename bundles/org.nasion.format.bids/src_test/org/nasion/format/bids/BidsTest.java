package org.nasion.format.bids;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.format.Dataset;
import org.nasion.core.format.Formats;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.StandardPositions;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.Signals;

class BidsTest {
  private static final String FIRST = "sub-01/ses-a/eeg/sub-01_ses-a_task-go_run-2";

  private @TempDir Path folder;

  private void write(String name, String text) {
    WholeFile.write(folder.resolve(name), text);
  }

  private List<Dataset.Entry> entries() throws IOException {
    Recording recording =
        Signals.recording(
            Channels.of("E1", "E2", "Cz"), 100, 2, Signals.noise(1), Event.of(0.1, "own"));
    for (String name :
        List.of(
            FIRST,
            "sub-01/ses-a/eeg/sub-01_ses-a_task-go_run-10",
            "sub-02/eeg/sub-02_task-rest",
            "derivatives/x/sub-01/eeg/sub-01_task-go")) {
      Formats.write(ClasspathCatalog.get(), recording, folder.resolve(name + "_eeg.vhdr"));
    }
    write("dataset_description.json", "{}");
    return new Bids().list(folder);
  }

  private static Recording read(Dataset.Entry entry) {
    return new Bids().read(entry, ReadOptions.NONE, ClasspathCatalog.get());
  }

  @Test
  void entitiesAndTablesBecomeFactors() throws IOException {
    write("participants.tsv", "\ufeffparticipant_id\tgroup\r\nsub-01\tpatient\r\n");
    write("sub-01/sub-01_sessions.tsv", "session_id\tacq_time\tdrug\nses-a\t2020\tyes\n");
    List<Dataset.Entry> entries = entries();
    assertEquals(
        List.of("01, a, go, 2", "01, a, go, 10", "02, n/a, rest, n/a"),
        entries.stream().map(entry -> entry.factors().label()).toList());
    assertEquals(
        List.of("subject", "session", "task", "run"),
        List.copyOf(entries.getFirst().factors().names()));
    assertEquals(Factors.of("group", "patient", "drug", "yes"), entries.getFirst().facts());
    assertEquals(Factors.of("group", "n/a"), entries.getLast().facts());
    Readings.refusal(folder, "BIDS folder");
  }

  @Test
  void theMostParticularSidecarCounts() throws IOException {
    write("task-go_events.tsv", "onset\tduration\ttrial_type\n1\t0\tgeneral\n");
    write(
        FIRST + "_events.tsv",
        "onset\tduration\ttrial_type\tvalue\trt\n0.5\tn/a\tleft\t3\t0.41\n1\t0.2\tn/a\t4\tn/a\n1.5\t0.25\tBAD_move\tn/a\tn/a\n99\t0\tlate\t1\t1\n");
    write("task-go_eeg.json", "{\"SamplingFrequency\": 100, \"EEGReference\": \"average\"}");
    write(FIRST + "_eeg.json", "{\"SamplingFrequency\": 250}");
    List<Dataset.Entry> entries = entries();
    Recording first = read(entries.getFirst());
    assertEquals(
        List.of(
            new Event(0.5, 0, "left", Factors.of("event-value", "3", "rt", "0.41")),
            new Event(1, 0.2, "4", Factors.NONE)),
        first.events().subList(0, 2));
    assertEquals(List.of(new BadStretch(new Window(1.5, 1.75), "move")), first.badStretches());
    assertEquals("average", first.history().reference());
    Readings.assertSays(first.notes(), "gives 250 Hz", "1 row");
    assertEquals(List.of("general@1"), Readings.events(read(entries.get(1))));
    assertEquals(List.of("own@0.1"), Readings.events(read(entries.getLast())));
  }

  @Test
  void channelsAndElectrodesAreMatchedByName() throws IOException {
    write(
        FIRST + "_channels.tsv",
        "name\ttype\tunits\tstatus\nCZ\tEEG\tuV\tbad\nE2\tVEOG\tuV\tgood\n");
    write(
        "sub-01/ses-a/eeg/sub-01_ses-a_space-CTF_electrodes.tsv",
        "name\tx\ty\tz\nE2\tn/a\tn/a\tn/a\nE1\t0\t60\t60\n");
    write(
        "sub-01/ses-a/eeg/sub-01_ses-a_space-CTF_coordsystem.json",
        "{\"EEGCoordinateSystem\": \"CTF\"}");
    Dataset.Entry entry = entries().getFirst();
    Recording recording = read(entry);
    assertEquals(
        0,
        StandardPositions.of("C3")
            .orElseThrow()
            .distance(Objects.requireNonNull(recording.channels().get(0).position())),
        1e-9);
    assertEquals(Channel.of("E2", ChannelType.EOG, Channel.MICROVOLT), recording.channels().get(1));
    assertTrue(recording.channels().get(2).bad());
    Readings.assertSays(recording.notes(), "count as good: E1");
    for (Path sidecar : entry.sidecars()) {
      Mutations.check(sidecar, 60, () -> read(entry));
    }
  }

  @Test
  void onlyNotApplicableIsMissingAndACommaIsText() throws IOException {
    write(
        FIRST + "_events.tsv",
        "onset\tduration\ttrial_type\tkeys\n0.5\t0\tnull\t1,2\n1\t0\tNA\tn/a\n");
    assertEquals(
        List.of(new Event(0.5, 0, "null", Factors.of("keys", "1,2")), Event.of(1, "NA")),
        read(entries().getFirst()).events());
  }

  @Test
  void labelsThatDifferOnlyInCaseStayApartAndAreNoted() throws IOException {
    write(FIRST + "_events.tsv", "onset\tduration\ttrial_type\n0.5\t0\tgo\n1\t0\tGO\n");
    Recording recording = read(entries().getFirst());
    assertEquals(List.of("go@0.5", "GO@1"), Readings.events(recording));
    Readings.assertSays(recording.notes(), "both \"go\" and \"GO\"");
  }

  @Test
  void lightIsMatchedBySourceDetectorAndWavelength() {
    write(
        "sub-01_channels.tsv",
        """
        name\ttype\tsource\tdetector\twavelength_nominal\tstatus
        S2-D1\tNIRSCWAMPLITUDE\tS2\tD1\t760.0\tgood
        S2-D1\tNIRSCWAMPLITUDE\tS2\tD1\t850.0\tbad
        """);
    Position place = new Position(0, 0, 0);
    Channels light =
        new Channels(
            Stream.of(760, 850)
                .map(
                    nm ->
                        Channel.of("S2_D1 " + nm, ChannelType.LIGHT, "")
                            .withOptics(new Optics(2, 1, nm, place, place)))
                .toList());
    Dataset.Entry entry =
        new Dataset.Entry(
            folder,
            "nirs",
            Factors.NONE,
            Factors.NONE,
            List.of(folder.resolve("sub-01_channels.tsv")));
    Recording read = new Sidecars(entry).applyTo(Signals.recording(light, 10, 2, (_, _) -> 1));
    assertEquals(List.of(false, true), read.channels().list().stream().map(Channel::bad).toList());
  }

  @Test
  void aCodeInTheColumnValuePicksItsEventsUnlessALabelHasThatName() throws IOException {
    write(
        FIRST + "_events.tsv",
        "onset\tduration\ttrial_type\tvalue\n0.2\t0\tstimulus\t11\n0.4\t0\tstimulus\t12.0\n0.6\t0\t7\t13\n0.8\t0\tresponse\t7\n");
    Recording recording = read(entries().getFirst());
    assertEquals(
        List.of(0.4, 0.6), recording.events(List.of("12", "7")).stream().map(Event::time).toList());
    assertThrows(InputException.class, () -> recording.events(List.of("13")));
  }
}
