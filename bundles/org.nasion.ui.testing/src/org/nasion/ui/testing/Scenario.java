package org.nasion.ui.testing;

/**
 * What a test does in the workbench. Its class is public, has no constructor of its own, and lies
 * in the package that is named like its bundle. It runs inside the product, off the UI thread.
 */
public interface Scenario {
  void run(User user) throws Exception;
}
