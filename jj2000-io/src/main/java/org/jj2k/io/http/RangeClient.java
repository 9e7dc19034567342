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
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("(?i)bytes[ =]\\s*(\\d{1,18})-(\\d{1,18})/(\\d{1,18}|\\*)");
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
  private volatile boolean changed;
  private volatile boolean closed;

  RangeClient(URI address, HttpSettings settings) throws IOException {
    this.requester = new HttpRequester(address, settings);
    this.settings = settings;
  }

  long requestCount() {
    return requester.count();
  }

  long bytesReceived() {
    return received.get();
  }

  /** Returns what the first fetch learned. */
  RemoteVersion version() {
    return Objects.requireNonNull(version.get());
  }

  /** Returns the local copy of the whole file, if the server made one necessary. */
  @Nullable Spool spool() {
    return spool;
  }

  /** Throws if the file is closed, or has been seen to change. */
  void requireUsable() throws HttpFailure {
    if (closed || changed) {
      throw HttpFailure.permanent(
          closed ? "the remote file is closed" : "the remote file changed while it was open");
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
      try {
        request(transfer);
      } catch (IOException e) {
        pauseOrGiveUp(e, ++failures);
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
        case HttpURLConnection.HTTP_OK -> readWhole(response);
        // Status 416, "no such range": the file is empty, or else it has shrunk since it was
        // opened.
        default -> accept(RemoteVersion.of(response, 0));
      }
    } finally {
      if (!drained) {
        response.disconnect();
      }
    }
  }

  /** Reads a partial response, and tells whether its connection can serve another request. */
  private boolean readPart(HttpURLConnection response, Transfer transfer) throws IOException {
    Matcher range = CONTENT_RANGE.matcher(String.valueOf(response.getHeaderField("Content-Range")));
    if (!range.matches()) {
      throw HttpFailure.permanent("the server sent a part without a valid Content-Range");
    }
    long length = range.group(3).equals("*") ? -1 : Long.parseLong(range.group(3));
    if (length < 0 && version.get() == null) {
      // Only the whole file can tell its length.
      requestWhole();
      return false;
    }
    requirePlain(response);
    accept(RemoteVersion.of(response, length));
    long first = Long.parseLong(range.group(1));
    long end = Long.parseLong(range.group(2)) + 1;
    if (first > transfer.position() || end <= transfer.position() || end > version().length()) {
      throw HttpFailure.permanent(
          "the server sent " + range.group() + " when asked from byte " + transfer.position());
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
        throw cutShort();
      }
      transfer.filled += count;
    }
    if (end > wantedEnd) {
      return false;
    }
    body.close();
    return true;
  }

  private void requestWhole() throws IOException {
    HttpURLConnection response = requester.get(null);
    try {
      if (response.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw HttpFailure.permanent("the server does not tell the length of the file");
      }
      readWhole(response);
    } finally {
      response.disconnect();
    }
  }

  private void readWhole(HttpURLConnection response) throws IOException {
    requirePlain(response);
    long stated = response.getContentLengthLong();
    if (version.get() != null) {
      accept(RemoteVersion.of(response, stated));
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
          throw cutShort();
        }
        accept(RemoteVersion.of(response, whole.length()));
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
  private void accept(RemoteVersion seen) throws HttpFailure {
    if (!version.compareAndSet(null, seen) && version().contradicts(seen)) {
      changed = true;
    }
    requireUsable();
  }

  private void requireSpoolable(long length) throws HttpFailure {
    if (length > settings.spoolLimit()) {
      throw HttpFailure.permanent(
          "the server ignores Range requests, and the file is longer than the "
              + settings.spoolLimit()
              + " bytes that may be downloaded whole");
    }
  }

  /** Refuses a compressed body, since its offsets are not those of the file. */
  private static void requirePlain(HttpURLConnection response) throws HttpFailure {
    String encoding = response.getContentEncoding();
    if (encoding != null
        && encoding.matches("(?i).*\\b((x-)?gzip|deflate|compress|br|zstd)\\b.*")) {
      throw HttpFailure.permanent(
          "the server sends the file only with Content-Encoding " + encoding);
    }
  }

  private static HttpFailure cutShort() {
    return HttpFailure.temporary("the server broke off its answer", Duration.ZERO);
  }

  private void pauseOrGiveUp(IOException cause, int failures) throws IOException {
    HttpFailure failure = explain(cause);
    if (failure.pause().isEmpty() || failures > settings.retries()) {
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
          "no answer from " + host + " within " + settings.timeoutMillis() + " ms", Duration.ZERO);
    }
    String what = cause instanceof ConnectException ? "cannot connect to " : "cannot read from ";
    String why = Objects.requireNonNullElse(cause.getMessage(), "the connection ended");
    return HttpFailure.temporary(what + host + ": " + why, Duration.ZERO);
  }
}
