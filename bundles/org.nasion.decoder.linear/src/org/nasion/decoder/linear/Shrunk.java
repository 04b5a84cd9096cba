package org.nasion.decoder.linear;

import org.jspecify.annotations.Nullable;
import org.nasion.core.decoder.Gram;

/**
 * One class's covariance as a mixture of its sample covariance and a multiple of the identity.
 *
 * @param amount the identity's share
 * @param variance the mean variance of the features, which is that multiple
 */
record Shrunk(double amount, double variance) {
  /**
   * From the inner products of the class's rows, which need not be centred. With no fixed amount,
   * by Ledoit and Wolf (2004).
   */
  static Shrunk of(Gram gram, int[] members, @Nullable Double fixed) {
    int count = members.length;
    double[] sums = new double[count];
    double squares = 0;
    double total = 0;
    for (int a = 0; a < count; a++) {
      double[] row = gram.products()[members[a]];
      double own = row[members[a]];
      double sum = sums[a] + own;
      squares += own * own;
      for (int b = a + 1; b < count; b++) {
        double product = row[members[b]];
        sum += product;
        sums[b] += product;
        squares += 2 * product * product;
      }
      sums[a] = sum;
      total += sum;
    }
    double grandMean = total / count / count;
    double trace = 0;
    double fourthPowers = 0;
    squares += total * grandMean;
    for (int a = 0; a < count; a++) {
      double length = gram.products()[members[a]][members[a]] - 2 * sums[a] / count + grandMean;
      trace += length / count;
      fourthPowers += length * length;
      squares -= 2 * sums[a] * sums[a] / count;
    }
    double variance = Math.max(0, trace) / gram.features();
    if (fixed != null) {
      return new Shrunk(fixed, variance);
    }
    double covarianceNorm = squares / count / count;
    double error = (fourthPowers / count - covarianceNorm) / count;
    double distance = covarianceNorm - trace * variance;
    return new Shrunk(
        error > 0 && distance > 0 && gram.features() > 1 ? Math.min(1, error / distance) : 0,
        variance);
  }
}
