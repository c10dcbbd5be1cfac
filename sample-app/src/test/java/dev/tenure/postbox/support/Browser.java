package dev.tenure.postbox.support;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium from the PATH, which can reach nothing but 127.0.0.1. */
public final class Browser implements AutoCloseable {
  private final Program chromedriver;
  private final RemoteWebDriver driver;
  private final int width;

  public Browser(Path folder, int width, int height) throws IOException {
    this(folder, width, height, /* scripts= */ true);
  }

  public Browser(Path folder, int width, int height, boolean scripts) throws IOException {
    this.width = width;
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--hide-scrollbars",
                "--no-first-run",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox"); // Chromium does not start as root without it.
    }
    // A window cannot be as narrow as a phone, so the screen is emulated.
    Map<String, ?> screen =
        Map.of(
            "width",
            width,
            "height",
            height,
            "pixelRatio",
            1,
            "mobile",
            width < 600,
            "touch",
            false);
    Map<String, ?> options =
        Map.of(
            "binary",
            onPath("chromium"),
            "args",
            flags,
            "prefs",
            Map.of("profile.managed_default_content_settings.javascript", scripts ? 1 : 2),
            "mobileEmulation",
            Map.of("deviceMetrics", screen));

    chromedriver = new Program(folder, Map.of(), List.of(onPath("chromedriver"), "--port=0"));
    try {
      String port = chromedriver.awaitOutput("successfully on port (\\d+)\\.");
      driver =
          new RemoteWebDriver(
              URI.create("http://127.0.0.1:" + port).toURL(),
              new ImmutableCapabilities("goog:chromeOptions", options),
              /* enableTracing= */ false);
    } catch (IOException | RuntimeException | AssertionError e) {
      chromedriver.close();
      throw e;
    }
  }

  public void open(URI page) {
    driver.get(page.toString());
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList();
  }

  /** Clicks a link or a button, and waits for the next page. */
  public void follow(String selector) {
    driver.executeScript("window.previous = true");
    find(selector).click();
    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .until(
            () ->
                (Boolean)
                    driver.executeScript(
                        "return !window.previous && document.readyState == 'complete'"));
  }

  public boolean scrollsSideways() {
    return (Long) driver.executeScript("return document.documentElement.scrollWidth") > width;
  }

  /** Returns the console's complaints since the last call, such as what a policy has blocked. */
  public List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Saves the screen in {@code target/screenshots}. */
  public void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(
        folder.resolve(name + "-" + width + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    try (chromedriver) {
      driver.quit();
    }
  }

  private static String onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("Install " + program + " on the PATH."))
        .toString();
  }
}
