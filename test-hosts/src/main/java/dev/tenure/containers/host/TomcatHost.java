package dev.tenure.containers.host;

import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Path;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Constants;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;
import org.apache.coyote.http2.Http2Protocol;

final class TomcatHost implements Host {
  private final Tomcat tomcat = new Tomcat();

  TomcatHost(Path scratch) throws Exception {
    tomcat.setBaseDir(scratch.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setProperty("maxKeepAliveRequests", "-1");
    Http2Protocol http2 = new Http2Protocol();
    // The tests cancel most of their streams, for which Tomcat would drop the connection.
    http2.setOverheadResetFactor(0);
    http2.setOverheadDataThreshold(0);
    http2.setOverheadWindowUpdateThreshold(0);
    // Or else 10.1.48 reuses a cancelled stream's request uncleared, and fails the next stream.
    http2.setDiscardRequestsAndResponses(true);
    tomcat.getConnector().addUpgradeProtocol(http2);
    tomcat.getHost().setAutoDeploy(false);
    tomcat.start();
  }

  @Override
  public int port() {
    return tomcat.getConnector().getLocalPort();
  }

  @Override
  public AutoCloseable deploy(
      String contextPath, Path war, boolean staticFiles, ServletContainerInitializer initializer)
      throws Exception {
    StandardContext context = new StandardContext();
    context.setName(contextPath);
    context.setPath(contextPath);
    context.setDocBase(war.toString());
    context.setParentClassLoader(getClass().getClassLoader());
    context.setUnloadDelay(200);
    // Tomcat's own cleaning would hide a leak.
    context.setClearReferencesThreadLocals(false);
    context.setClearReferencesRmiTargets(false);
    context.setRenewThreadsWhenStoppingContext(false);
    context.getJarScanner().setJarScanFilter((type, name) -> false);
    ContextConfig config = new ContextConfig();
    config.setDefaultWebXml(Constants.NoDefaultWebXml);
    context.addLifecycleListener(config);
    context.addServletContainerInitializer(initializer, null);
    if (staticFiles) {
      Tomcat.addServlet(context, "default", new DefaultServlet());
      context.addServletMappingDecoded("/", "default");
    }
    AutoCloseable undeploy = () -> tomcat.getHost().removeChild(context);
    try {
      tomcat.getHost().addChild(context);
      if (!context.getState().isAvailable()) {
        throw new IllegalStateException("The context did not start.");
      }
    } catch (IllegalStateException e) {
      undeploy.close();
      throw e;
    }
    return undeploy;
  }

  @Override
  public void close() throws Exception {
    tomcat.stop();
    tomcat.destroy();
  }
}
