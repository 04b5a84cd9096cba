package org.nasion.core.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.text.TextTable;
import org.nasion.testkit.PublicData;

class StandardPositionsTest {
  private static Position at(String name) {
    return StandardPositions.of(name).orElseThrow();
  }

  @Test
  void theGeometryIsTheSystems() {
    assertEquals(345, StandardPositions.names().size());
    assertEquals(
        0,
        at("C3").distance(new Position(-Math.sin(Math.PI / 5), 0, Math.cos(Math.PI / 5))),
        1e-12);
    assertEquals(
        0, at("Fz").distance(new Position(0, Math.sin(Math.PI / 5), Math.cos(Math.PI / 5))), 1e-12);
    assertEquals(at("F7").distance(at("F3")), at("F3").distance(at("Fz")), 1e-12);
    StandardPositions.names().forEach(name -> assertEquals(1, at(name).norm(), 1e-12));
  }

  @Test
  void theyAgreeWithThoseOfEegPositions() {
    TextTable table = TextTable.read(PublicData.file("data/electrodes/standard_1005_3D.tsv"));
    Map<String, Position> published =
        IntStream.range(0, table.rows().size())
            .boxed()
            .collect(
                Collectors.toMap(
                    row -> table.text(row, 0),
                    row ->
                        new Position(
                            table.number(row, 1), table.number(row, 2), table.number(row, 3))));
    StandardPositions.names()
        .forEach(
            name ->
                assertEquals(
                    0, at(name).distance(Objects.requireNonNull(published.get(name))), 2e-4, name));
  }

  @Test
  void namesMatchInAnySpellingButBioSemiSocketsDoNot() {
    assertEquals(
        List.of(at("Fp1"), at("T7"), at("FC5"), at("P8")),
        Stream.of("FP1", "T3", "Fc5.", "EEG T6-REF").map(StandardPositionsTest::at).toList());
    assertEquals(Optional.empty(), StandardPositions.of("Fpz-Cz"));
    assertArrayEquals(
        new int[] {1},
        StandardPositions.attach(Channels.of("R1", "C3", "EOG"))
            .where(channel -> channel.position() != null));
    assertNull(StandardPositions.attach(Channels.of("C3", "C11", "C20", "C32")).get(0).position());
  }

  @Test
  void neuroscansCerebellarElectrodesLieBesideTheOccipitalOnes() {
    assertEquals(
        StandardPositions.of("POO7").orElseThrow(), StandardPositions.of("CB1").orElseThrow());
    assertEquals(
        StandardPositions.of("POO8").orElseThrow(), StandardPositions.of("Cb2").orElseThrow());
  }
}
