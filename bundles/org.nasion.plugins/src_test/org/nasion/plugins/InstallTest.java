package org.nasion.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.SimpleFileServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.testkit.samples.SampleBundles;

@Tag("slow")
class InstallTest {
  @Test
  void aFailedInstallSaysWhyAndChangesNothing(@TempDir Path folder) throws Exception {
    Product nasion = Product.built(folder);
    nasion.run(
        "plugins",
        "install",
        SampleBundles.jar(folder.resolve("good.jar"), "lab.good", "").toString());
    String before = Files.readString(folder.resolve("home/plugins.list"));
    SampleBundles.jar(folder.resolve("needy.jar"), "lab.needy", "Require-Bundle: lab.absent\n");
    nasion.refuses("lab.absent", "plugins", "install", "needy.jar");
    SampleBundles.jar(
        folder.resolve("clash.jar"),
        "lab.clash",
        "",
        "plugin.xml",
        SampleBundles.stage("filter"),
        "lab/Stage.class",
        "");
    nasion.refuses("org.nasion.stage.basic", "plugins", "install", "clash.jar");
    SampleBundles.jar(
        SampleBundles.repository(folder.resolve("site")).resolve("plugins/lab.remote_1.0.0.jar"),
        "lab.remote",
        "",
        "note.txt",
        "other");
    nasion.refuses("could not be fetched whole", "plugins", "install", "site");
    assertEquals(before, Files.readString(folder.resolve("home/plugins.list")));
  }

  @Test
  void installsFromAnAddressAndABrokenPlugInHarmsNothingElse(@TempDir Path folder)
      throws Exception {
    Product nasion = Product.built(folder);
    HttpServer server =
        SimpleFileServer.createFileServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            SampleBundles.repository(folder.resolve("site")),
            SimpleFileServer.OutputLevel.NONE);
    server.start();
    try {
      assertTrue(
          nasion
              .run("plugins", "install", "http://localhost:" + server.getAddress().getPort() + "/")
              .contains("Installed remote"));
    } finally {
      server.stop(0);
    }
    SampleBundles.jar(
        folder.resolve("broken.jar"),
        "lab.broken",
        "Require-Bundle: lab.remote\n",
        "plugin.xml",
        SampleBundles.stage("broken"),
        "lab/Stage.class",
        "no code");
    nasion.run("plugins", "install", "broken.jar");
    nasion.refuses("is needed by broken", "plugins", "remove", "remote");
    nasion.refuses("lab.broken", "check", nasion.study("broken", "broken"));
    nasion.run("run", nasion.study("sound", "average"));
  }
}
