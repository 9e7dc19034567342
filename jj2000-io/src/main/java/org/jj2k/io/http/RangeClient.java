package org.jj2k.io.http;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/**
 * Fetches ranges of one version of a remote file (RFC 9110 14), with retries. If the server sends
 * the whole file instead, that is spooled and serves all later ranges. Thread-safe.
 */
final class RangeClient implements Closeable {
  private static final Pattern COMPRESSION =
      Pattern.compile("(?i)\\b((x-)?gzip|deflate|compress|br|zstd)\\b");
  private static final Pattern NO_STORE = Pattern.compile("(?i)(^|[,;])\\s*no-store\\s*($|[,;])");
  private static final String CHANGED = "the remote file changed while it was open";
  private static final long FIRST_PAUSE_MILLIS = 200;
  private static final long MAX_PAUSE_MILLIS = 30_000;
  private static final int BUFFER_SIZE = 1 << 16;

  /** A range on its way. A broken response leaves it partly filled, and the next one goes on. */
  private static final class Transfer {
    final long start;
    final byte[] bytes;
    int filled;

    Transfer(long start, int count) {
      this.start = start;
      this.bytes = new byte[count];
    }

    long position() {
      return start + filled;
    }

    long end() {
      return start + bytes.length;
    }
  }

  private final HttpRequester requester;
  private final HttpSettings settings;
  private final AtomicLong received = new AtomicLong();
  private final AtomicReference<@Nullable RemoteVersion> version = new AtomicReference<>();
  private final Object spooling = new Object();
  private volatile @Nullable Spool spool;
  private volatile boolean storable = true;
  private volatile boolean changed;
  private volatile boolean closed;

  RangeClient(URI address, HttpSettings settings) throws IOException {
    this.requester = new HttpRequester(address, settings);
    this.settings = settings;
    settings.headers.forEach(this::noteCaching);
  }

  long requestCount() {
    return requester.count();
  }

  long bytesReceived() {
    return received.get();
  }

  /** Returns what is known of the file, once there has been a fetch. */
  RemoteVersion version() {
    return Objects.requireNonNull(version.get());
  }

  /** Tells whether the bytes may be kept on disk: no response so far has forbidden it. */
  boolean isStorable() {
    return storable;
  }

  /** Returns the local copy of the whole file, if the server made one necessary. */
  @Nullable Spool spool() {
    return spool;
  }

  /** Throws if the file is closed, or has been seen to change. */
  void requireUsable() throws HttpFailure {
    if (closed || changed) {
      throw HttpFailure.permanent(closed ? "the remote file is closed" : CHANGED);
    }
  }

  /** Returns the bytes of a range, fewer only at the end of the file. */
  byte[] fetch(long start, int count) throws IOException {
    Transfer transfer = new Transfer(start, count);
    int failures = 0;
    while (!isComplete(transfer)) {
      requireUsable();
      Spool whole = spool;
      if (whole != null) {
        transfer.filled = Math.max(0, whole.read(start, transfer.bytes, 0, count));
        break;
      }
      int before = transfer.filled;
      try {
        request(transfer);
        failures = 0;
      } catch (IOException e) {
        if (transfer.filled > before && explain(e).pause().isPresent()) {
          // An attempt that brought bytes uses up no retry. There are only so many bytes to bring.
          failures = 0;
        } else {
          pauseOrGiveUp(e, ++failures);
        }
      }
    }
    return transfer.filled == count
        ? transfer.bytes
        : Arrays.copyOf(transfer.bytes, transfer.filled);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    Spool whole = spool;
    if (whole != null) {
      whole.close();
    }
  }

  private boolean isComplete(Transfer transfer) {
    RemoteVersion known = version.get();
    return known != null && transfer.position() >= Math.min(transfer.end(), known.length());
  }

  private void request(Transfer transfer) throws IOException {
    HttpURLConnection response =
        requester.get("bytes=" + transfer.position() + "-" + (transfer.end() - 1));
    boolean drained = false;
    try {
      switch (response.getResponseCode()) {
        case HttpURLConnection.HTTP_PARTIAL -> drained = readPart(response, transfer);
        case HttpURLConnection.HTTP_OK -> drained = readPartOrWhole(response, transfer);
        default -> readRefusal(response);
      }
    } finally {
      if (!drained) {
        response.disconnect();
      }
    }
  }

  /** Status 200 should mean the whole file, but some servers give it to a part. */
  private boolean readPartOrWhole(HttpURLConnection response, Transfer transfer)
      throws IOException {
    long stated = response.getContentLengthLong();
    ContentRange range = ContentRange.of(response).orElse(null);
    if (range != null && !range.isWholeFile(stated)) {
      return readPart(response, transfer);
    }
    boolean doubtful =
        range == null
            && (response.getHeaderField(ContentRange.HEADER) != null
                || stated == transfer.end() - transfer.position());
    if (doubtful) {
      requestWhole();
    } else {
      readWhole(response);
    }
    return false;
  }

  /** Status 416: the file is empty or has shrunk, or the server dislikes the range. */
  private void readRefusal(HttpURLConnection response) throws IOException {
    long length = ContentRange.lengthInRefusal(response);
    String answer = Refusals.describe(HttpRequester.RANGE_NOT_SATISFIABLE);
    if (version.get() != null) {
      if (length == version().length()) {
        throw HttpFailure.permanent(answer + " for bytes inside the file");
      }
      changed = true;
      throw HttpFailure.permanent(CHANGED + ": " + answer);
    }
    if (length == 0) {
      accept(response, 0);
    } else {
      requestWhole();
    }
  }

  /** Reads a partial response, and tells whether its connection can serve another request. */
  private boolean readPart(HttpURLConnection response, Transfer transfer) throws IOException {
    ContentRange range = ContentRange.of(response).orElse(null);
    if (range == null) {
      throw HttpFailure.permanent("the server sent a part without a valid Content-Range");
    }
    if (range.length() < 0 && version.get() == null) {
      // Only the whole file can tell its length.
      requestWhole();
      return false;
    }
    requirePlain(response);
    accept(response, range.length());
    long first = range.first();
    long end = range.end();
    if (first > transfer.position() || end <= transfer.position() || end > version().length()) {
      throw HttpFailure.permanent(
          "the server sent " + range + " when asked from byte " + transfer.position());
    }
    long stated = response.getContentLengthLong();
    if (stated > end - first) {
      throw longerThan(range);
    }
    InputStream body = response.getInputStream();
    // A cache may round a range out to its own blocks, and a server may shorten it.
    body.skipNBytes(transfer.position() - first);
    received.addAndGet(transfer.position() - first);
    long wantedEnd = Math.min(end, transfer.end());
    while (transfer.position() < wantedEnd) {
      int count =
          receive(body, transfer.bytes, transfer.filled, (int) (wantedEnd - transfer.position()));
      if (count < 0) {
        throw HttpFailure.cutShort();
      }
      transfer.filled += count;
    }
    if (end > wantedEnd) {
      return false;
    }
    // With status 200 and no length, only the end of the body shows that it was a part.
    if (stated < 0 && response.getResponseCode() == HttpURLConnection.HTTP_OK && body.read() >= 0) {
      throw longerThan(range);
    }
    body.close();
    return true;
  }

  private void requestWhole() throws IOException {
    HttpURLConnection response = requester.get(null);
    try {
      int status = response.getResponseCode();
      if (status == HttpRequester.RANGE_NOT_SATISFIABLE) {
        throw Refusals.of(response, status);
      }
      if (!ContentRange.of(response)
          .map(range -> range.isWholeFile(response.getContentLengthLong()))
          .orElse(status == HttpURLConnection.HTTP_OK)) {
        throw HttpFailure.permanent("the server does not tell the length of the file");
      }
      readWhole(response);
    } finally {
      response.disconnect();
    }
  }

  private void readWhole(HttpURLConnection response) throws IOException {
    requirePlain(response);
    long stated =
        ContentRange.of(response).map(ContentRange::length).orElse(response.getContentLengthLong());
    if (version.get() != null) {
      accept(response, stated);
    }
    requireSpoolable(stated);
    synchronized (spooling) {
      if (spool != null) {
        return;
      }
      Spool whole = new Spool();
      try {
        copy(response.getInputStream(), whole);
        if (whole.length() < stated) {
          throw HttpFailure.cutShort();
        }
        accept(response, whole.length());
        spool = whole;
      } finally {
        if (spool == null || closed) {
          whole.close();
        }
      }
    }
  }

  private void copy(InputStream body, Spool whole) throws IOException {
    byte[] buffer = new byte[BUFFER_SIZE];
    for (int count; (count = receive(body, buffer, 0, buffer.length)) >= 0; ) {
      requireSpoolable(whole.length() + count);
      whole.append(buffer, count);
    }
  }

  private int receive(InputStream body, byte[] into, int offset, int wanted) throws IOException {
    requireUsable();
    int count = body.read(into, offset, wanted);
    received.addAndGet(Math.max(0, count));
    return count;
  }

  /** Remembers the first version that is seen, and throws if a later response shows another. */
  private void accept(HttpURLConnection response, long length) throws HttpFailure {
    response
        .getHeaderFields()
        .forEach((name, values) -> values.forEach(value -> noteCaching(name, value)));
    RemoteVersion seen = RemoteVersion.of(response, length);
    RemoteVersion known =
        version.updateAndGet(earlier -> earlier == null ? seen : earlier.completedBy(seen));
    if (Objects.requireNonNull(known).contradicts(seen)) {
      changed = true;
    }
    requireUsable();
  }

  /** RFC 9111 5.2.1.5 and 5.2.2.5 forbid storing, and 4.1 any use of what varies with "*". */
  private void noteCaching(@Nullable String header, String value) {
    if (("Cache-Control".equalsIgnoreCase(header) && NO_STORE.matcher(value).find())
        || ("Vary".equalsIgnoreCase(header) && value.contains("*"))) {
      storable = false;
    }
  }

  private void requireSpoolable(long length) throws HttpFailure {
    if (length > settings.spoolLimit) {
      throw HttpFailure.permanent(
          "the server ignores Range requests, and the file is longer than the "
              + settings.spoolLimit
              + " bytes that may be downloaded whole");
    }
  }

  /** Refuses a compressed body, since its offsets are not those of the file. */
  private static void requirePlain(HttpURLConnection response) throws HttpFailure {
    Matcher encoding = COMPRESSION.matcher(String.valueOf(response.getContentEncoding()));
    if (encoding.find()) {
      throw HttpFailure.permanent(
          "the server sends the file only with Content-Encoding " + encoding.group());
    }
  }

  private static HttpFailure longerThan(ContentRange range) {
    return HttpFailure.permanent("the server sent more than the " + range + " that it stated");
  }

  private void pauseOrGiveUp(IOException cause, int failures) throws IOException {
    HttpFailure failure = explain(cause);
    if (failure.pause().isEmpty() || failures > settings.retries) {
      throw new IOException(
          failure.getMessage() + (failures > 1 ? " (" + failures + " attempts)" : ""), cause);
    }
    long backOff = FIRST_PAUSE_MILLIS << Math.min(failures - 1, 8);
    try {
      Thread.sleep(Math.min(MAX_PAUSE_MILLIS, Math.max(backOff, failure.pause().get().toMillis())));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted between two attempts");
    }
  }

  private HttpFailure explain(IOException cause) {
    String host = requester.host();
    if (cause instanceof HttpFailure explained) {
      return explained;
    }
    if (cause instanceof UnknownHostException) {
      return HttpFailure.permanent("unknown host " + cause.getMessage());
    }
    if (cause instanceof SSLHandshakeException || cause instanceof SSLPeerUnverifiedException) {
      return HttpFailure.permanent("no secure connection to " + host + ": " + cause.getMessage());
    }
    if (cause instanceof SocketTimeoutException) {
      return HttpFailure.temporary(
          "no answer from " + host + " within " + settings.timeoutMillis + " ms", Duration.ZERO);
    }
    String what = cause instanceof ConnectException ? "cannot connect to " : "cannot read from ";
    String why = Objects.requireNonNullElse(cause.getMessage(), "the connection ended");
    return HttpFailure.temporary(what + host + ": " + why, Duration.ZERO);
  }
}
