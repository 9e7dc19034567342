package org.jj2k.testimages;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;

/** An HTTP server on the loopback address that serves one file by ranges, and counts. */
public final class LoopbackServer implements AutoCloseable {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d+)");

  static {
    // Or else every small answer waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<HttpHandler> script = new ConcurrentLinkedQueue<>();
  private final AtomicLong requests = new AtomicLong();
  private final AtomicLong bytes = new AtomicLong();
  private volatile HttpHandler usual;

  /** Starts to serve a file with an ETag, under any path. */
  public LoopbackServer(byte[] file) throws IOException {
    this(file, HttpServer.create());
  }

  /** Starts to serve a file over HTTPS, with the key of a context. */
  public LoopbackServer(byte[] file, SSLContext identity) throws IOException {
    this(file, secure(identity));
  }

  private LoopbackServer(byte[] file, HttpServer server) throws IOException {
    this.usual = ranges(file, "ETag", "\"1\"");
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  /** Returns the address of the file. */
  public URI address() {
    String host = server.getAddress().getAddress().getHostAddress();
    String authority = host.contains(":") ? "[" + host + "]" : host;
    String scheme = server instanceof HttpsServer ? "https://" : "http://";
    return URI.create(scheme + authority + ":" + server.getAddress().getPort() + "/image.jp2");
  }

  /** Returns how many requests have come. */
  public long requests() {
    return requests.get();
  }

  /** Returns how many bytes {@link #ranges} has sent. */
  public long bytes() {
    return bytes.get();
  }

  /** Sets the usual answer. */
  public void always(HttpHandler handler) {
    usual = handler;
  }

  /** Queues an answer that is given once, before the usual one. */
  public void once(HttpHandler handler) {
    script.add(handler);
  }

  /** Returns the answer of a sound server, with headers given as names and values in turn. */
  public HttpHandler ranges(byte[] file, String... headers) {
    return exchange ->
        answering(String.valueOf(exchange.getRequestHeaders().getFirst("Range")), file, headers)
            .handle(exchange);
  }

  /** Returns the answer to a given Range header, whatever is asked; an empty one gives it all. */
  public HttpHandler answering(String asked, byte[] file, String... headers) {
    return exchange -> {
      for (int i = 0; i < headers.length; i += 2) {
        exchange.getResponseHeaders().set(headers[i], headers[i + 1]);
      }
      Matcher range = RANGE.matcher(asked);
      boolean partial = range.matches();
      int start = partial ? Integer.parseInt(range.group(1)) : 0;
      int end = partial ? Math.min(file.length, Integer.parseInt(range.group(2)) + 1) : file.length;
      if (partial && start >= end) {
        exchange.getResponseHeaders().set("Content-Range", "bytes */" + file.length);
        exchange.sendResponseHeaders(416, -1);
        return;
      }
      if (partial) {
        exchange
            .getResponseHeaders()
            .putIfAbsent(
                "Content-range", List.of("bytes " + start + "-" + (end - 1) + "/" + file.length));
      }
      bytes.addAndGet(end - start);
      exchange.sendResponseHeaders(partial ? 206 : 200, end - start);
      exchange.getResponseBody().write(file, start, end - start);
    };
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }

  private static HttpServer secure(SSLContext identity) throws IOException {
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(identity));
    return server;
  }

  private void handle(HttpExchange exchange) throws IOException {
    requests.incrementAndGet();
    HttpHandler scripted = script.poll();
    (scripted != null ? scripted : usual).handle(exchange);
    // Unlike closing the exchange, this throws if the body is short, which drops the connection.
    exchange.getResponseBody().close();
  }
}
