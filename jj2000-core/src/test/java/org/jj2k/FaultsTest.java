package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults around the codec end a read or a write promptly, with their cause. */
class FaultsTest {
  private static final byte[] SAMPLE = Bytes.read(TestImages.sample());
  private static final DecodeOptions THREADED = Decoded.STRICT.withThreads(4);

  /** A source whose end fails, or is gone, on demand. */
  private static final class Unreliable extends ReadOnlyRandomAccessIO {
    private final RandomAccessIO bytes = new ByteBufferRandomAccessIO(SAMPLE);
    volatile boolean failing;
    volatile boolean shrunk;

    @Override
    public int read(long position, byte[] b, int off, int len) throws IOException {
      if (failing && position > 20_000) {
        throw new IOException("the disk is on fire");
      }
      return shrunk && position > 20_000 ? -1 : bytes.read(position, b, off, len);
    }

    @Override
    public long length() {
      return SAMPLE.length;
    }

    @Override
    public void close() {}
  }

  @AfterEach
  void noHelperStaysBusy() throws InterruptedException {
    for (int tries = 0; tries < 500 && busyHelpers() > 0; tries++) {
      Thread.sleep(10);
    }
    assertThat(busyHelpers()).isZero();
  }

  private static long busyHelpers() {
    return Thread.getAllStackTraces().values().stream()
        .filter(
            stack ->
                Arrays.stream(stack)
                    .anyMatch(
                        frame ->
                            frame.getClassName().matches("org.jj2k.(decode|encode|parallel).*")))
        .count();
  }

  @Test
  void aSourceThatThrowsFailsTheReadAndNotTheImage() throws IOException {
    Unreliable source = new Unreliable();
    Jpeg2000Image image = Jpeg2000.open(source);
    source.failing = true;
    assertThatThrownBy(() -> image.readPixels(SampleType.BYTE, THREADED))
        .hasMessage("the disk is on fire");
    assertThatThrownBy(() -> Decoded.planes(image.pipeline(THREADED)))
        .hasMessage("the disk is on fire");
    source.failing = false;
    assertThat(Decoded.planes(image, THREADED)).isEqualTo(Decoded.planes(SAMPLE, THREADED));
  }

  @Test
  void aSourceThatShrinksIsNoticed() throws IOException {
    Unreliable source = new Unreliable();
    Jpeg2000Image image = Jpeg2000.open(source);
    image.readPixels(SampleType.BYTE);
    source.shrunk = true;
    assertThatThrownBy(() -> image.readPixels(SampleType.BYTE))
        .hasMessageContaining("became shorter");
  }

  @Test
  void aFailingConsumerOrListenerEndsTheRead() throws IOException {
    Jpeg2000Image image = Jpeg2000.open(SAMPLE);
    AtomicInteger strips = new AtomicInteger();
    Strip.Consumer<byte[]> closedPipe =
        strip -> {
          strips.incrementAndGet();
          throw new IOException("Broken pipe");
        };
    assertThatThrownBy(() -> image.streamPixels(SampleType.BYTE, THREADED, closedPipe))
        .hasMessage("Broken pipe");
    assertThat(strips).hasValue(1);
    DoubleConsumer abort =
        done -> {
          throw new CancellationException();
        };
    assertThatThrownBy(
            () -> image.readPixels(SampleType.BYTE, THREADED.withProgressListener(abort)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void anInterruptedEncodingHarmsNoOlderFile(@TempDir Path folder) throws IOException {
    Path old = Files.writeString(folder.resolve("old.jp2"), "old");
    EncodeOptions options =
        EncodeOptions.lossless()
            .withThreads(4)
            .withProgressListener(done -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> Jpeg2000.encode(Jpeg2000.open(SAMPLE).pipeline(), options, old))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.toFile().list()).containsExactly("old.jp2");
    assertThat(old).hasContent("old");
  }
}
