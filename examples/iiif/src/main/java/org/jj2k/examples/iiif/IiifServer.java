package org.jj2k.examples.iiif;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jj2k.BlockCache;
import org.jj2k.DecodeOptions;
import org.jj2k.FileCache;
import org.jj2k.Jpeg2000Image;
import org.jj2k.io.InvalidRequestException;

/** Serves a folder by the IIIF Image API 3.0, at level 2. */
public final class IiifServer implements Closeable {
  private static final String CONTEXT = "http://iiif.io/api/image/3/context.json";
  private static final double JPEG_DECIBELS = 40;
  private static final String INFO =
      """
      {
        "@context": "%s",
        "id": "%s",
        "type": "ImageService3",
        "protocol": "http://iiif.io/api/image",
        "profile": "level2",
        "width": %s,
        "height": %s,
        "maxWidth": %s,
        "tiles": [{"width": 512, "scaleFactors": %s}],
        "extraQualities": ["color", "gray", "bitonal"],
        "extraFeatures": ["mirroring", "sizeUpscaling"]
      }
      """;

  @SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
  private record Answer(int status, String type, byte[] body) {
    static Answer text(int status, String text) {
      return new Answer(status, "text/plain; charset=utf-8", (text + "\n").getBytes(UTF_8));
    }
  }

  private final Path folder;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(8);
  private final FileCache files = new FileCache(100);

  /** Strict, since a viewer would keep a salvaged tile as if it were whole. */
  private final DecodeOptions options =
      DecodeOptions.defaults().withStrict(true).withBlockCache(new BlockCache(64 << 20));

  IiifServer(Path folder, int port) throws IOException {
    this.folder = folder.toRealPath();
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    this.server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  /** Takes the folder and the port. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      System.err.println("usage: IiifServer FOLDER PORT");
      System.exit(2);
    }
    ImageIO.setUseCache(false);
    System.out.println(
        new IiifServer(Path.of(arguments[0]), Integer.parseInt(arguments[1])).address());
  }

  String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  private void handle(HttpExchange exchange) throws IOException {
    Answer answer;
    try {
      answer = answer(exchange);
    } catch (NoSuchFileException e) {
      answer = Answer.text(404, "there is no such image");
    } catch (InvalidRequestException | IllegalArgumentException e) {
      answer = Answer.text(400, String.valueOf(e.getMessage()));
    } catch (UnsupportedOperationException e) {
      answer = Answer.text(501, String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException e) {
      System.getLogger("iiif").log(System.Logger.Level.ERROR, exchange.getRequestURI() + ": " + e);
      answer = Answer.text(500, "the image cannot be read");
    }
    try (exchange) {
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.getResponseHeaders().set("Content-Type", answer.type);
      exchange.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
      exchange.sendResponseHeaders(answer.status, head ? -1 : answer.body.length);
      exchange.getResponseBody().write(answer.body, 0, head ? 0 : answer.body.length);
    }
  }

  private Answer answer(HttpExchange exchange) throws IOException {
    if (!exchange.getRequestMethod().matches("GET|HEAD")) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      return Answer.text(405, "only GET and HEAD are served");
    }
    // The path is split first, since an identifier may hold an encoded slash.
    String[] raw = exchange.getRequestURI().getRawPath().substring(1).split("/", -1);
    List<String> parts =
        Arrays.stream(raw).map(part -> URLDecoder.decode(part.replace("+", "%2B"), UTF_8)).toList();
    String id = address() + raw[0];
    try (FileCache.Lease lease = files.acquire(find(parts.get(0)))) {
      if (parts.size() == 1) {
        exchange.getResponseHeaders().set("Location", id + "/info.json");
        return Answer.text(303, id + "/info.json");
      } else if (parts.size() == 2 && parts.get(1).equals("info.json")) {
        String accepted = String.valueOf(exchange.getRequestHeaders().get("Accept"));
        exchange.getResponseHeaders().set("Vary", "Accept");
        return info(lease.image(), id, accepted.contains("application/ld+json"));
      }
      String[] last = parts.get(parts.size() - 1).split("\\.", -1);
      if (parts.size() != 5 || last.length != 2) {
        return Answer.text(400, "the path is not id/region/size/rotation/quality.format");
      }
      var request = new ImageRequest(parts.get(1), parts.get(2), parts.get(3), last[0], last[1]);
      var body = new ByteArrayOutputStream();
      // JPEG loses more than a draft does, while a PNG is expected to have the very samples.
      DecodeOptions chosen = last[1].equals("jpg") ? options.withMinPsnr(JPEG_DECIBELS) : options;
      if (!ImageIO.write(request.render(lease.image().picture(chosen)), last[1], body)) {
        throw new IOException("no writer takes the picture");
      }
      return new Answer(200, "image/" + last[1].replace("jpg", "jpeg"), body.toByteArray());
    }
  }

  /** The real path counts, so that neither dots nor links lead out of the folder. */
  private Path find(String identifier) throws NoSuchFileException {
    Path file;
    try {
      Path named = folder.resolve(identifier).normalize();
      file = named.startsWith(folder) ? named.toRealPath() : named;
    } catch (IOException | InvalidPathException e) {
      throw new NoSuchFileException(identifier);
    }
    if (!file.startsWith(folder)
        || !Files.isRegularFile(file)
        || !identifier.matches("(?is).*\\.(jp2|jpx|jpf|jph|j2k|j2c|jhc)")) {
      throw new NoSuchFileException(identifier);
    }
    return file;
  }

  private static Answer info(Jpeg2000Image image, String id, boolean linkedData) {
    List<Long> factors = IntStream.rangeClosed(0, image.levels()).mapToObj(n -> 1L << n).toList();
    String json =
        INFO.formatted(CONTEXT, id, image.width(), image.height(), ImageRequest.MAX_SIDE, factors);
    String type =
        linkedData ? "application/ld+json;profile=\"" + CONTEXT + "\"" : "application/json";
    return new Answer(200, type, json.getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    server.stop(0);
    threads.shutdown();
    files.close();
  }
}
