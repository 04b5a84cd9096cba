package org.nasion.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.extension.Runner;
import org.nasion.core.format.Formats;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.testkit.ProductRun;
import org.nasion.testkit.Signals;

/**
 * The slow tests need a Slurm of their own, which releng/slurm-node starts and names in
 * NASION_TEST_SLURM.
 */
class SlurmTest {
  private static final int PEOPLE = 5;

  private Path folder;

  @BeforeEach
  void recordingsWithAwkwardNames(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("a b; $(touch pwned) 'c' %j"));
    for (int person = 1; person <= PEOPLE; person++) {
      Event[] events =
          IntStream.range(1, 10).mapToObj(i -> Event.of(3 * i, "go")).toArray(Event[]::new);
      Formats.write(
          ClasspathCatalog.get(),
          Signals.recording(Channels.of("Cz", "Pz"), 200, 30, Signals.noise(person), events),
          folder.resolve("-s" + person + " `id`.vhdr"));
    }
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        format: 1
        recordings: "{subject}.vhdr"
        steps:
          - filter: {lowpass: 30 Hz}
          - epochs: {events: [go], window: [-1 s, 1 s]}
          - average
          - measure: {name: late, kind: mean, channels: [Cz], window: [200 ms, 300 ms]}
        group:
          - one-sample-t: {name: test, measures: [mean]}
        """);
  }

  private static Map<String, String> cluster() {
    String configuration = System.getenv("NASION_TEST_SLURM");
    assumeTrue(configuration != null, "no Slurm was started for the tests");
    return Map.of("SLURM_CONF", configuration);
  }

  private ProductRun onSlurm(String... more) {
    // As in the profile of a user who mostly does other work.
    Map<String, String> variables = new HashMap<>(cluster());
    variables.putAll(
        Map.of(
            "SQUEUE_NAMES",
            "other",
            "SCANCEL_NAME",
            "other",
            "SBATCH_EXPORT",
            "NONE",
            "SBATCH_WAIT",
            "1"));
    return ProductRun.in(
        folder,
        variables,
        Stream.concat(
                Stream.of("run", "study.yaml", "--out", "cluster", "--on", "slurm"),
                Arrays.stream(more))
            .toArray(String[]::new));
  }

  private static String slurm(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(cluster());
    return new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private void assertSameAsALocalRun() throws IOException {
    ProductRun.in(folder, "run", "study.yaml", "--out", "local", "--no-report").expect(0);
    for (String table : List.of("late.csv", "test.csv")) {
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve("local").resolve(table), folder.resolve("cluster").resolve(table)),
          table);
    }
    try (Stream<Path> files = Files.walk(folder.getParent())) {
      assertTrue(files.noneMatch(file -> file.endsWith("pwned")));
    }
  }

  @Test
  void namesReachTheScriptsOnlyAsArgumentsAndALargeStudyRespectsTheArrayLimit() {
    Jobs jobs =
        new Jobs(
            new Runner.Job(folder.resolve("study.yaml"), folder, folder.resolve("out"), 2, true),
            Jobs.Errand.RUN,
            IntStream.range(0, 5000).mapToObj(i -> "s" + i).toList(),
            2000,
            Map.of("mem", "4G", "time", ""));
    assertEquals(
        List.of(
            "--parsable", "--cpus-per-task=2", "--mem=4G", "--job-name=nasion", "--array=0-999"),
        jobs.arrayArguments(folder, 1000).subList(0, 5));
    assertTrue(jobs.arrayArguments(folder, 4000).contains("--array=0-1999"));
    assertTrue(jobs.arrayArguments(folder, 1000).contains("--data=" + folder));
  }

  @Tag("slow")
  @Test
  void aDryRunPrintsTheScriptsAndSubmitsNothing() throws IOException {
    String said = onSlurm("--dry-run", "--partition", "test").expect(0).out();
    assertTrue(
        said.contains("#!/bin/sh")
            && said.contains("--array=0-2")
            && said.contains("--partition=test"),
        said);
    assertFalse(Files.exists(folder.resolve("cluster/slurm")));
    assertEquals("", slurm("squeue", "--noheader"));
  }

  @Tag("slow")
  @Test
  void anAuditOnTheClusterGivesALocalAuditsBytes() throws IOException {
    ProductRun.in(
            folder,
            cluster(),
            "audit",
            "study.yaml",
            "--runs",
            "15",
            "--out",
            "cluster",
            "--on",
            "slurm",
            "--no-report")
        .expect(0);
    ProductRun.in(folder, "audit", "study.yaml", "--runs", "15", "--out", "local", "--no-report")
        .expect(0);
    assertEquals(
        -1, Files.mismatch(folder.resolve("local/audit.csv"), folder.resolve("cluster/audit.csv")));
    try (Stream<Path> files = Files.walk(folder.resolve("cluster/slurm"))) {
      assertEquals(
          3,
          files.filter(file -> file.getParent().endsWith(Jobs.DONE)).count(),
          "parts that their tasks finished");
    }
  }

  @Tag("slow")
  @Test
  void afterAKilledTaskARerunSubmitsOnlyWhatIsMissingAndGivesALocalRunsBytes() throws IOException {
    // While the partition is down nothing starts, so the task is sure to be killed before its work
    // is done.
    slurm("scontrol", "update", "PartitionName=test", "State=DOWN");
    try {
      Matcher array =
          Pattern.compile("jobs (\\d+)")
              .matcher(onSlurm("--detach", "--time", "10", "--memory", "1G").expect(0).err());
      assertTrue(array.find());
      assertTrue(onSlurm("--detach").expect(0).err().contains("nothing new is submitted"));
      slurm("scancel", array.group(1) + "_0");
    } finally {
      slurm("scontrol", "update", "PartitionName=test", "State=UP");
    }
    assertTrue(onSlurm().expect(3).out().contains("3 of 5 recordings done"));
    assertTrue(Files.readString(folder.resolve("cluster/test.csv")).contains("which failed"));
    assertTrue(onSlurm().expect(0).err().contains("Submitted 2 of 5"));
    assertSameAsALocalRun();
  }

  @Tag("slow")
  @Test
  void cancellingEmptiesTheQueueAndAWrongPartitionIsExplained() throws IOException {
    slurm("scontrol", "update", "PartitionName=test", "State=DOWN");
    try {
      onSlurm("--detach").expect(0);
      assertNotEquals("", slurm("squeue", "--noheader"));
      onSlurm("--cancel").expect(0);
      assertEquals("", slurm("squeue", "--noheader"));
    } finally {
      slurm("scontrol", "update", "PartitionName=test", "State=UP");
    }
    assertTrue(onSlurm("--partition", "none").expect(2).err().contains("partition"));
  }
}
