package org.nasion.decoder.networks;

import org.nasion.core.settings.Setting;

/** A network's size and its training. */
public record NetworkSettings(
    @Setting(
            help = "The number of filters, or of recurrent units in each direction.",
            byDefault = "16",
            min = 1,
            max = 1024)
        int units,
    @Setting(help = "The passes over the training set.", byDefault = "40", min = 1) int passes,
    @Setting(
            help = "The number of trials, or in regression of samples, in each step.",
            byDefault = "32",
            min = 1,
            max = 1_000_000)
        int batch,
    @Setting(help = "The size of the steps.", byDefault = "0.003", positive = true, max = 1)
        double rate,
    @Setting(help = "The penalty on half the squared weights.", byDefault = "0.001", min = 0)
        double penalty,
    @Setting(
            help = "In regression, how many samples before the present one it sees.",
            byDefault = "12",
            min = 0)
        int lags) {
  NetworkSettings withPenalty(double newPenalty) {
    return new NetworkSettings(units, passes, batch, rate, newPenalty, lags);
  }
}
