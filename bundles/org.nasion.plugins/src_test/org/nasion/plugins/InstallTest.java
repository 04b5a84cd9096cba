package org.nasion.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import com.sun.net.httpserver.SimpleFileServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.testkit.samples.SampleBundles;

@Tag("slow")
class InstallTest {
  private static final String PASSWORD = "for-this-test";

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

  /** Serves the folder over https, with a certificate of its own in keys.p12. */
  private static HttpsServer server(Product nasion) throws Exception {
    nasion.shell(
        (tool("keytool")
                + "|-genkeypair|-keyalg|EC|-dname|CN=localhost|-ext|san=dns:localhost|-keystore|keys.p12|-storepass|"
                + PASSWORD)
            .split("\\|"));
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(
        KeyStore.getInstance(nasion.folder().resolve("keys.p12").toFile(), PASSWORD.toCharArray()),
        PASSWORD.toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    HttpsServer server =
        HttpsServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            0,
            "/",
            SimpleFileServer.createFileHandler(nasion.folder()));
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.start();
    return server;
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  @Test
  void installsFromAnAddressAndABrokenPlugInHarmsNothingElse(@TempDir Path folder)
      throws Exception {
    Product nasion = Product.built(folder);
    SampleBundles.repository(folder.resolve("site"));
    nasion.shell(tool("jar"), "--create", "--no-manifest", "--file", "site.zip", "-C", "site", ".");
    Product trusting =
        new Product(
            nasion.command(),
            folder,
            Map.of(
                "NASION_JAVA_OPTIONS",
                "-Djavax.net.ssl.trustStore=keys.p12 -Djavax.net.ssl.trustStorePassword="
                    + PASSWORD));
    HttpsServer server = server(nasion);
    try {
      String site = "://localhost:" + server.getAddress().getPort() + "/site";
      nasion.refuses("only over https", "plugins", "install", "http" + site);
      assertTrue(trusting.run("plugins", "available", "https" + site + ".zip").contains("remote"));
      assertTrue(trusting.run("plugins", "install", "https" + site).contains("Installed remote"));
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
