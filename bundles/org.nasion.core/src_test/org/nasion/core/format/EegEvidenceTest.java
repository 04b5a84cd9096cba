package org.nasion.core.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Block;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;

class EegEvidenceTest {
  private static final int LENGTH = 3000;
  private final SplittableRandom random = new SplittableRandom(1);

  private double[] noise(double level, double spread) {
    return IntStream.range(0, LENGTH)
        .mapToDouble(i -> level + spread * random.nextGaussian())
        .toArray();
  }

  private static double[] values(IntToDoubleFunction value) {
    return IntStream.range(0, LENGTH).mapToDouble(value).toArray();
  }

  /** The last channels hold these rows, and those before them noise of 10 µV. */
  private Recording stored(String names, double[]... last) {
    Channels channels = Channels.of(names.split(","));
    double[][] rows =
        Stream.concat(
                Stream.generate(() -> noise(0, 10)).limit(channels.size() - last.length),
                Stream.of(last))
            .toArray(double[][]::new);
    return Recording.of(channels, 250, Block.ofChannels(rows), List.of());
  }

  private static String eeg(Recording stored) {
    Channels channels = EegEvidence.applyTo(stored).channels();
    return String.join(
        ",", channels.subset(channels.where(channel -> channel.type() == ChannelType.EEG)).names());
  }

  @Test
  void besideStandardNamesOnlyElectrodesAreEeg() {
    Recording stored =
        stored("Cz,C3,R1,L2,C4',A1,Fpz-Cz,EEG 017,TTL,ArmX,Ch33,Right AUX,CQ.AF3,POL $A1,POL X1");
    assertEquals("Cz,C3,R1,L2,C4',A1,Fpz-Cz,EEG 017", eeg(stored));
    String note = EegEvidence.applyTo(stored).notes().getFirst();
    assertTrue(note.contains("ArmX, Ch33, POL X1;") && note.contains("types: {ArmX: eeg}"), note);
  }

  @Test
  void everyStandardNameIsEeg() {
    String all = String.join(",", StandardPositions.names());
    assertEquals(all, eeg(stored(all)));
    assertEquals(
        Set.of(ElectrodeName.SITE), Set.copyOf(ElectrodeName.of(StandardPositions.names())));
  }

  @Test
  void numberedElectrodesAndALaboratorysOwnNamesAreEeg() {
    for (String names :
        List.of(
            "Ch1,Ch2",
            "1,2,3,Cz",
            "E1,E2,E3,E4",
            "left,right",
            "Z1L,Z2L,Z3L",
            "B1,B2,B3,B4,B5,B6,B7,B8,C3,C4",
            "MiPf,LLPf,RLPf,LMPf,RMPf,LDFr,RDFr,MiCe,A2")) {
      assertEquals(names, eeg(stored(names)));
    }
    assertEquals("Ch1,Ch2,Ch3", eeg(stored("Ch1,Ch2,Ch3,Lever")));
  }

  @Test
  void valuesShowWhichNumberedChannelsAreNoElectrodes() {
    assertEquals(
        "1,2,3,4,8",
        eeg(
            stored(
                "1,2,3,4,5,6,7,8,9,10,11,12",
                values(i -> 0),
                values(i -> i % 256),
                values(i -> i % 200 < 10 ? 1 + i / 200 % 4 : 0),
                values(i -> 1.7e9),
                noise(40_000, 300),
                noise(1, 0.01),
                values(i -> 100),
                values(i -> i / 32),
                values(i -> 0))));
  }

  @Test
  void anAccelerometerEndsTheElectrodes() {
    assertEquals(
        "1,2,3,4",
        eeg(
            stored(
                "1,2,3,4,5,6,7,8,9",
                noise(0, 0.01),
                noise(1, 0.01),
                noise(0, 0.02),
                noise(0, 5),
                noise(0, 5))));
  }

  @Test
  void aSiteStaysEegWhateverItHolds() {
    assertEquals("Cz,C3,C4", eeg(stored("Cz,C3,C4", values(i -> 0), values(i -> i))));
  }

  @Test
  void theFilesWordCountsWhereNameAndValuesAllowIt() {
    Recording stored = stored("Cz,C3,Frontal,TTL,Lever", noise(0, 300));
    assertEquals("Cz,C3,Frontal", eeg(stored.declaringEeg(stored.channels().names())));
    assertEquals("Cz,C3", eeg(stored));
    assertEquals(
        "Cz,C3,Lever",
        eeg(
            stored.withChannels(
                stored
                    .channels()
                    .change(
                        new int[] {4}, channel -> channel.withPosition(new Position(0, 0, 1))))));
  }

  @Test
  void valuesThatCannotBeInTheirUnitLoseIt() {
    Recording volts = stored("Cz,C3", noise(0, 1e-5), noise(0, 2e-5));
    assertEquals("", EegEvidence.applyTo(volts).channels().get(0).unit());
    assertTrue(EegEvidence.applyTo(volts).notes().getFirst().contains("read: {scale: 1e6}"));
    Recording scaled = EegEvidence.applyTo(volts.withStream(UnitCheck.scaled(volts.stream(), 1e6)));
    assertEquals(List.of(), scaled.notes());
    assertEquals(
        1e6 * volts.stream().read(7, 1).get(1, 0), scaled.stream().read(7, 1).get(1, 0), 1e-4);
    assertTrue(
        EegEvidence.applyTo(stored("Cz", noise(0, 2e4))).notes().getFirst().contains("in nV"));
  }

  @Test
  void aPlainNameFindsAClinicalOneIfThereIsOnlyOne() {
    Channels channels = Channels.of("EEG Fp1-Ref", "EEG T3-Ref", "C3-A1", "C3-A2");
    assertEquals(0, channels.indexOf("fp1"));
    assertEquals(1, channels.indexOf("T7"));
    assertTrue(channels.find("C3").isEmpty());
  }

  @Test
  void aPlaceIsEegWithAnyReferenceOrNumberInItsName() {
    String names =
        "Cz,F4-A12,O1-G2,O2-M1M2,T7 (T3),Pz uV,F8 EEG,1-FC1,Ch5 FC2,CP1-Ave,CP2-Cref,LMast,Nose,1LB";
    assertEquals(names, eeg(stored(names + ",TP9_alpha,Delta_TP9,AF3 quality,Ch7-Ref")));
  }

  @Test
  void clinicalDecorationsMakeNoOtherSignalEeg() {
    assertEquals(
        "EEG CZ-REF,EEG 26-REF",
        eeg(stored("EEG CZ-REF,EEG 26-REF,EEG ROC-REF,EEG RESP1-REF,EEG Pulse,EEG DC1")));
    assertEquals("C3-M2", eeg(stored("C3-M2,E1-M2,E2-M2,LAT,RAT,L Leg,R Leg,PTAF,CO2,HR,Pos")));
    assertEquals("left,right", eeg(stored("left,right,X,Y,Z,RSSI,Frame,Label")));
  }

  @Test
  void aFewQuietElectrodesAreNoYardstickForAWholeCap() {
    String mastoids = "1,2,3,4,5,6,7,8,9,10,M1,M2";
    assertEquals(mastoids, eeg(stored(mastoids, noise(0, 60), noise(0, 5), noise(0, 5))));
    String reference = "Ch1,Ch2,Ch3,Ch4,Ch5,Ch6,Ch7,Ch8,Ref";
    assertEquals(reference, eeg(stored(reference, noise(0, 0.3))));
    String scheme = "ka,kb,kc,kd,ke,kf,kg,kh,Ref";
    assertEquals(scheme, eeg(stored(scheme, noise(0, 0.3))));
  }

  @Test
  void aCounterMayCountDownOrStartAgainSoon() {
    assertEquals(
        "1,2,5",
        eeg(stored("1,2,3,4,5", values(i -> 255 - i % 256), values(i -> i % 8), noise(0, 10))));
  }

  @Test
  void livelyEegInMillivoltsIsDoubtedAndOtherSpellingsOfMicrovoltsAreKnown() {
    assertTrue(
        EegEvidence.applyTo(stored("Cz", noise(0, 0.08))).notes().getFirst().contains("in mV"));
    for (String unit : List.of("muV", "mcV", "mkV", "мкВ")) {
      assertEquals(StoredUnit.of("uV"), StoredUnit.of(unit), unit);
    }
  }
}
