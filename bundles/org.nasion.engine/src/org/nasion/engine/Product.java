package org.nasion.engine;

/** The version of Nasion that is running. */
public final class Product {
  private static final String PLAIN_JAVA = "development";

  private Product() {}

  /** Such as 1.0.0. */
  public static String version() {
    return System.getProperty("nasion.version", PLAIN_JAVA);
  }

  /** Changes whenever the engine's code does. */
  public static String fingerprint() {
    return isInOsgi() ? RegistryCatalog.engineFingerprint() : PLAIN_JAVA;
  }

  private static boolean isInOsgi() {
    return Product.class.getClassLoader().getClass().getName().startsWith("org.eclipse.osgi.");
  }
}
