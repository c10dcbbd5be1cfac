package dev.tenure.postbox;

import dev.tenure.servlet.WebApp;
import dev.tenure.servlet.WebAppListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.annotation.WebListener;
import javax.sql.DataSource;
import org.h2.Driver;

/** Starts Postbox when its WAR is deployed. */
@WebListener
public final class PostboxListener extends WebAppListener {
  @Override
  protected WebApp webApp(ServletContext context) {
    return Postbox.builder(Settings.from(System.getenv()))
        // The JVM's list of drivers would otherwise keep this WAR's classes after a redeploy.
        .wiring(b -> b.extend(DataSource.class).onClose((pool, outcome) -> Driver.unload()))
        .build();
  }
}
