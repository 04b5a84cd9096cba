package org.nasion.decoder.networks;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import ai.djl.util.Utils;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;

/** Starts PyTorch from the files that the feature ships. It never uses the network. */
final class Torch {
  private static final String VERSION = "2.7.1";
  private static @Nullable Engine engine;

  private Torch() {}

  /** Owns the arrays of one computation, and frees them when it is closed. */
  static NDManager memory() {
    return engine().newBaseManager(Device.cpu());
  }

  /** This system's LibTorch, which a fragment holds. */
  static Optional<URL> library() {
    String system = System.getProperty("os.name", "");
    String platform =
        (system.startsWith("Windows") ? "win" : system.startsWith("Mac") ? "osx" : "linux")
            + "-"
            + System.getProperty("os.arch", "").replace("amd64", "x86_64");
    return Optional.ofNullable(Torch.class.getResource("/lib/libtorch-" + platform + ".zip"));
  }

  private static synchronized Engine engine() {
    if (engine == null) {
      // Left to itself, DJL downloads libraries and reports its use.
      System.setProperty("ai.djl.offline", "true");
      System.setProperty("OPT_OUT_TRACKING", "true");
      Path folder =
          Path.of(
              System.getProperty("nasion.home", System.getProperty("java.io.tmpdir")),
              "native",
              "pytorch-" + VERSION);
      System.setProperty("DJL_CACHE_DIR", folder.toString());
      System.setProperty("PYTORCH_LIBRARY_PATH", unpacked(folder.resolve("libtorch")).toString());
      System.setProperty("PYTORCH_VERSION", VERSION);
      System.setProperty("PYTORCH_FLAVOR", "cpu");
      // One thread for each fit, so that sums keep their order; stages run fits side by side.
      System.setProperty("ai.djl.pytorch.num_threads", "1");
      System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
      engine = start();
    }
    return engine;
  }

  private static Engine start() {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    // DJL finds its engine and its bindings through this loader.
    thread.setContextClassLoader(Torch.class.getClassLoader());
    try {
      if (!Utils.isOfflineMode()) {
        throw new InputException(
            "the environment's DJL_OFFLINE would let the networks' library go online; unset it");
      }
      return Engine.getEngine("PyTorch");
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  /** Each file appears whole, and the mark comes last, so jobs that start at once do no harm. */
  private static Path unpacked(Path folder) {
    Path done = folder.resolve("complete");
    if (Files.exists(done)) {
      return folder;
    }
    URL archive =
        library()
            .orElseThrow(
                () ->
                    new InputException(
                        "the networks have no PyTorch for this system; they run on Linux and Windows for x86-64, and on Apple silicon"));
    try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(archive.openStream()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName();
        if (name.startsWith("pytorch/") && !entry.isDirectory()) {
          WholeFile.write(
              folder.resolve(name.substring(name.lastIndexOf('/') + 1)), zip::transferTo);
        }
      }
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
    WholeFile.write(done, "");
    return folder;
  }
}
