package io.drumfactor.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.SimpleFileServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/**
 * A report in headless Chromium. Its tests skip without one, except in CI, and leave screenshots in
 * target/.
 */
final class Page implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
  /** How a report is opened. The server is the plainest: it cannot send a part of a file. */
  enum Way {
    DISK,
    HTTP
  }

  private static final int MOST_WAITS = 1500;

  ChromeDriver browser;

  /** The server sends a sound file for each permit. */
  Semaphore sounds;

  private HttpServer server;
  private ExecutorService threads;

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(entry -> Stream.of(names).map(name -> new File(entry, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(
        Boolean.getBoolean("browser.required") || (chromium.isPresent() && driver.isPresent()),
        "chromium and chromedriver are not on the PATH");
    ChromeOptions options = new ChromeOptions().setBinary(chromium.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--mute-audio");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
            options);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    List<String> faults = messages(LogType.BROWSER);
    script("location.protocol === 'about:' || localStorage.clear()");
    browser.get("about:blank");
    if (server != null) {
      server.stop(0);
      threads.shutdownNow();
      server = null;
    }
    assertThat(faults).filteredOn(fault -> !fault.contains("Failed to load resource")).isEmpty();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    if (browser != null) {
      browser.quit();
    }
  }

  /** {@code root} holds the result and its input. */
  void open(Way way, Path root, Path result) throws IOException {
    resize(1280, 1400, false);
    messages(LogType.PERFORMANCE);
    Path report = result.resolve("report.html");
    browser.get(
        way == Way.DISK ? report.toUri().toString() : serve(root) + root.relativize(report));
    await("!report.chart || document.querySelector('#chart svg') !== null");
  }

  private String serve(Path root) throws IOException {
    HttpHandler files = SimpleFileServer.createFileHandler(root);
    sounds = new Semaphore(Integer.MAX_VALUE);
    threads = Executors.newCachedThreadPool();
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          if (exchange.getRequestURI().getPath().endsWith(".wav")) {
            sounds.acquireUninterruptibly();
          }
          files.handle(exchange);
        });
    server.start();
    return "http://localhost:" + server.getAddress().getPort() + "/";
  }

  void resize(int width, int height, boolean phone) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", phone));
    browser.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", phone));
    browser.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  Object script(String expression) {
    return browser.executeScript("return " + expression);
  }

  double number(String expression) {
    return ((Number) script(expression)).doubleValue();
  }

  List<String> strings(String expression) {
    return ((List<?>) script(expression)).stream().map(String::valueOf).toList();
  }

  void await(String condition) {
    await(condition, () -> Boolean.TRUE.equals(script(condition)));
  }

  static void await(String what, BooleanSupplier condition) {
    for (int wait = 0; !condition.getAsBoolean(); wait++) {
      if (wait == MOST_WAITS) {
        fail("never came true: " + what);
      }
      LockSupport.parkNanos(20_000_000);
    }
  }

  /** Until it has played so much more. */
  void awaitPlaying(double seconds) {
    await("player.running");
    await("player.running && player.time > " + (number("player.time") + seconds));
  }

  WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  List<WebElement> findAll(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    return findAll(selector).stream().map(WebElement::getText).toList();
  }

  void click(String selector) {
    find(selector).click();
  }

  /** Types where the focus is. */
  void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  void pressWith(CharSequence modifier, CharSequence... keys) {
    new Actions(browser).keyDown(modifier).sendKeys(keys).keyUp(modifier).perform();
  }

  WebElement lane(String label) {
    return find(".lane[aria-label^='Hits of " + label + ".']");
  }

  /** With the pointer at a time in a drum's row. */
  Actions at(String label, double seconds) {
    WebElement lane = lane(label);
    browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", lane);
    double share = number("(" + seconds + " - timeline.from) / timeline.span");
    return new Actions(browser)
        .moveToElement(lane, (int) Math.round((share - 0.5) * lane.getSize().getWidth()), -10);
  }

  /** The labels of the files that can be heard. */
  List<String> heard() {
    return strings(
        "[...document.querySelectorAll('audio')].filter(audio => audio.volume > 0.001 && !audio.muted && !audio.error && audio.src).map(audio => audio.dataset.label)");
  }

  List<String> messages(String kind) {
    return browser.manage().logs().get(kind).getAll().stream().map(LogEntry::getMessage).toList();
  }

  void screenshot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }
}
