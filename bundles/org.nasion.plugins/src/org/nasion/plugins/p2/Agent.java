package org.nasion.plugins.p2;

import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.core.IProvisioningAgentProvider;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;

/**
 * p2's services for one task. They keep their state in a scratch folder, so that nothing of it
 * outlasts the task or can go stale.
 */
public final class Agent implements AutoCloseable {
  /** A headless run starts none of these by itself. */
  private static final Pattern NEEDED =
      Pattern.compile(
          "org\\.eclipse\\.(ecf.*|equinox\\.(common|registry|preferences|security)|equinox\\.p2\\.(core|director|engine|.*repository|transport\\.ecf|publisher.*))");

  private final IProvisioningAgent agent;

  public Agent(Path scratch) {
    try {
      Bundle own = FrameworkUtil.getBundle(Agent.class);
      own.start(Bundle.START_TRANSIENT);
      BundleContext context = own.getBundleContext();
      for (Bundle bundle : context.getBundles()) {
        String name = String.valueOf(bundle.getSymbolicName());
        if (name.equals("org.apache.felix.scr")) {
          bundle.start(Bundle.START_TRANSIENT);
        } else if (NEEDED.matcher(name).matches() && bundle.getState() != Bundle.ACTIVE) {
          bundle.start(Bundle.START_TRANSIENT | Bundle.START_ACTIVATION_POLICY);
        }
      }
      agent =
          context
              .getService(context.getServiceReference(IProvisioningAgentProvider.class))
              .createAgent(scratch.resolve("p2").toUri());
    } catch (BundleException | ProvisionException e) {
      throw new IllegalStateException("p2 did not start", e);
    }
  }

  IProvisioningAgent p2() {
    return agent;
  }

  <T> T service(Class<T> type) {
    return Objects.requireNonNull(agent.getService(type), type.getName());
  }

  @Override
  public void close() {
    agent.stop();
  }
}
