package org.jj2k.cli;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageTypeSpecifier;
import org.jj2k.image.Strip;
import org.jspecify.annotations.Nullable;

/**
 * A picture as an image that can be read once, row by row from the top. A thread decodes a strip
 * ahead of the reader, so the whole is never held.
 */
final class StreamedImage extends RowImage implements AutoCloseable {
  /** A strip, or why there will be no more. */
  private record Delivery(@Nullable Raster strip, @Nullable Throwable failure) {}

  private final FittedPicture picture;

  private final BlockingQueue<Delivery> deliveries = new ArrayBlockingQueue<>(1);
  private final Thread decoder = new Thread(this::decode, "jj2k-decoder");
  private @Nullable Raster current;
  private volatile boolean abandoned;

  StreamedImage(FittedPicture picture, ImageTypeSpecifier type) {
    super(picture.width(), picture.height(), type);
    this.picture = picture;
    decoder.setDaemon(true);
    decoder.start();
  }

  @Override
  public Raster getData(Rectangle row) {
    while (current == null || row.y >= current.getMinY() + current.getHeight()) {
      current = take();
    }
    return current.createChild(row.x, row.y, row.width, row.height, row.x, row.y, null);
  }

  /** Stops the decoder, or lets it finish telling its warnings. */
  @Override
  public void close() throws InterruptedIOException {
    abandoned = true;
    try {
      decoder.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private Raster take() {
    try {
      Delivery delivery = deliveries.take();
      if (delivery.failure() instanceof IOException failure) {
        throw new UncheckedIOException(failure);
      } else if (delivery.failure() instanceof RuntimeException failure) {
        throw failure;
      } else if (delivery.failure() instanceof Error failure) {
        throw failure;
      }
      return Objects.requireNonNull(delivery.strip());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(new InterruptedIOException());
    }
  }

  private void decode() {
    try {
      picture
          .image()
          .streamPixels(
              SampleBytes.typeOf(SampleBytes.sizeOf(picture.format().depth())),
              picture.options(),
              strip -> deliver(rasterOf(strip)));
    } catch (IOException | RuntimeException | Error e) {
      deliveries.clear();
      deliveries.add(new Delivery(null, e));
    }
  }

  private Raster rasterOf(Strip<?> strip) {
    WritableRaster raster = newRows(strip.y(), strip.height());
    raster.setDataElements(0, strip.y(), getWidth(), strip.height(), strip.samples());
    return raster;
  }

  private void deliver(Raster strip) throws InterruptedIOException {
    try {
      while (!deliveries.offer(new Delivery(strip, null), 50, TimeUnit.MILLISECONDS)) {
        if (abandoned) {
          throw new InterruptedIOException();
        }
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }
}
