package org.nasion.format.snirf;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.nasion.core.InputException;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.extension.About;
import org.nasion.core.format.Export;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.WritableFormat;
import org.nasion.format.hdf5.Hdf5;

/** The Shared Near Infrared Spectroscopy Format, versions 1.0 and 1.1. */
@About(
    summary = "SNIRF, read and written.",
    details =
        "Light intensity, optical density and haemoglobin are named as in S1_D2 760 and S1_D2 hbo. Auxiliary channels form further streams. Times count from the first sample, and a jump in them is a boundary.")
public final class Snirf implements WritableFormat {
  /** Told here, so that looking at another format's file does not load the HDF5 library. */
  private static final String HDF5_SIGNATURE = "\u0089HDF\r\n\u001a\n";

  @Override
  public List<String> endings() {
    return List.of(".snirf");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(HDF5_SIGNATURE)
        && (path.toString().toLowerCase(Locale.ROOT).endsWith(".snirf") || mayHoldNirs(path));
  }

  /** An HDF5 file that cannot be opened is taken too, so that reading says why. */
  private static boolean mayHoldNirs(Path file) {
    try {
      return Hdf5.read(file, root -> root.names().stream().anyMatch(n -> n.startsWith("nirs")));
    } catch (InputException unreadable) {
      return true;
    }
  }

  @Override
  public Recording read(Path path, ReadOptions options) {
    return Hdf5.read(path, root -> new SnirfReader(path).read(root));
  }

  @Override
  public List<String> write(Signal signal, Path file) {
    return SnirfWriter.write(Export.ofAllStreams(signal), file);
  }
}
