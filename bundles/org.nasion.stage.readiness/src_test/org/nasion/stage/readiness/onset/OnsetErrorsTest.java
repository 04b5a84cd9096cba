package org.nasion.stage.readiness.onset;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nasion.core.stage.Seeds;

class OnsetErrorsTest {
  @Test
  void noiseHasTheStatedRms() {
    RandomGenerator random = Seeds.random(1, "noise");
    assertEquals(
        1,
        Stream.generate(() -> OnsetErrors.pinkNoise(random))
            .limit(400)
            .flatMapToDouble(Arrays::stream)
            .map(value -> value * value)
            .average()
            .orElseThrow(),
        0.05);
  }

  @Test
  void withoutNoiseTheJointMethodIsRightToASample() {
    Map<OnsetMethod, List<Onsets>> found = OnsetErrors.simulate(0, 1, 1);
    assertEquals(0, OnsetErrors.score(found, OnsetMethod.JOINT, false).error(), 1 / 128.0);
    assertEquals(0, OnsetErrors.score(found, OnsetMethod.JOINT, true).error(), 1 / 128.0);
  }

  @Test
  void inNoiseTheJointMethodErrsLessAndTheCriterionFailsMoreThanTheSegmented() {
    Map<OnsetMethod, List<Onsets>> found = OnsetErrors.simulate(2, 200, 1);
    OnsetErrors.Score segmented = OnsetErrors.score(found, OnsetMethod.SEGMENTED, false);
    assertTrue(OnsetErrors.score(found, OnsetMethod.JOINT, false).error() < segmented.error());
    assertTrue(
        OnsetErrors.score(found, OnsetMethod.CRITERION, false).failures() > segmented.failures());
  }
}
