package org.jj2k.imageio;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.imageio.metadata.J2KMetadata;
import org.jj2k.imageio.metadata.WrittenBoxes;
import org.jj2k.imageio.read.Destinations;
import org.jj2k.imageio.read.PdfLayout;
import org.jj2k.imageio.read.PixelLayout;
import org.jj2k.imageio.read.RasterFiller;
import org.jj2k.imageio.read.SourceWindow;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

/**
 * Reads JPEG 2000 and HTJ2K files and codestreams. {@link #read} gives an image that displays
 * rightly, and {@link #readRaster} the stored values.
 *
 * <p>Every method that looks at the input throws {@link IllegalStateException} if none is set,
 * {@link IndexOutOfBoundsException} if the file has no codestream of that index, and {@link
 * IIOException} if the data is not usable JPEG 2000 or exceeds a limit. The cause of that is then a
 * {@link Jpeg2000Exception}.
 */
public final class J2KImageReader extends ImageReader {
  private interface Action<T> {
    T run(ReaderInput input) throws IOException;
  }

  private Limits limits = Limits.defaults();
  private @Nullable ReaderInput current;

  /** Why the stream could not be looked at when it was set. */
  private @Nullable IOException inputFailure;

  /** Creates a reader. */
  public J2KImageReader(@Nullable ImageReaderSpi provider) {
    super(provider);
  }

  /** Sets the limits for inputs that are set from now on, in place of the system properties'. */
  public void setLimits(Limits limits) {
    this.limits = Objects.requireNonNull(limits);
  }

  /**
   * Sets the input, whose current position is taken as the start of the file.
   *
   * @throws IllegalArgumentException if the input is not an {@link ImageInputStream}
   */
  @Override
  public void setInput(@Nullable Object input, boolean seekForwardOnly, boolean ignoreMetadata) {
    if (input != null && !(input instanceof ImageInputStream)) {
      throw new IllegalArgumentException("the input must be an ImageInputStream");
    }
    super.setInput(input, seekForwardOnly, ignoreMetadata);
    current = null;
    inputFailure = null;
    try {
      current =
          input == null ? null : new ReaderInput((ImageInputStream) input, ignoreMetadata, limits);
    } catch (IOException e) {
      inputFailure = e;
    }
  }

  @Override
  public void dispose() {
    current = null;
  }

  @Override
  public J2KImageReadParam getDefaultReadParam() {
    return new J2KImageReadParam();
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    if (allowSearch && seekForwardOnly) {
      throw new IllegalStateException("a forward-only input cannot be searched");
    }
    return withInput(
        minIndex, in -> in.header(0).fileFormat().isJP2() ? in.image(0).codestreamCount() : 1);
  }

  @Override
  public int getWidth(int index) throws IOException {
    return header(index).width();
  }

  @Override
  public int getHeight(int index) throws IOException {
    return header(index).height();
  }

  /**
   * Returns the number of decomposition levels. That is the greatest {@linkplain
   * J2KImageReadParam#setReduce reduction}, and the {@linkplain J2KImageReadParam#setResolution
   * resolution level} of the full size.
   *
   * @throws IOException if the headers cannot be read
   */
  public int getNumDecompositionLevels(int index) throws IOException {
    return header(index).levels();
  }

  @Override
  public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
    J2KImageReadParam settings = getDefaultReadParam();
    boolean pdf = settings.getPdfMode().isOn();
    return withInput(index, in -> in.layouts(in.header(index), settings, pdf)).stream()
        .map(PixelLayout::type)
        .iterator();
  }

  @Override
  public @Nullable IIOMetadata getStreamMetadata() {
    return null;
  }

  @Override
  public IIOMetadata getImageMetadata(int index) throws IOException {
    return withInput(index, in -> J2KMetadata.of(in.image(index), shownModel(in, in.image(index))));
  }

  @Override
  public boolean isRandomAccessEasy(int index) throws IOException {
    header(index);
    return true;
  }

  @Override
  public boolean isImageTiled(int index) throws IOException {
    return header(index).geometry().tileCount() > 1;
  }

  @Override
  public int getTileWidth(int index) throws IOException {
    return firstTile(index).width;
  }

  @Override
  public int getTileHeight(int index) throws IOException {
    return firstTile(index).height;
  }

  @Override
  public int getTileGridXOffset(int index) throws IOException {
    return firstTile(index).x;
  }

  @Override
  public int getTileGridYOffset(int index) throws IOException {
    return firstTile(index).y;
  }

  @Override
  public BufferedImage readTile(int index, int tileX, int tileY) throws IOException {
    return read(index, tileParam(index, tileX, tileY));
  }

  @Override
  public Raster readTileRaster(int index, int tileX, int tileY) throws IOException {
    ImageReadParam param = tileParam(index, tileX, tileY);
    param.setDestinationOffset(param.getSourceRegion().getLocation());
    return readRaster(index, param);
  }

  @Override
  public boolean canReadRaster() {
    return true;
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the settings select no pixel, a band that does not exist,
   *     or a reduction by more levels than the image has
   * @throws IIOException if the data cannot be decoded, or is damaged and the read is strict
   */
  @Override
  public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
    return withInput(
        index, in -> readImage(in, index, param == null ? getDefaultReadParam() : param));
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the settings select no pixel, a band that does not exist,
   *     or a reduction by more levels than the image has
   * @throws IIOException if the data cannot be decoded, or is damaged and the read is strict
   */
  @Override
  public WritableRaster readRaster(int index, @Nullable ImageReadParam param) throws IOException {
    return withInput(
        index,
        in -> readStored(in.image(index), index, param == null ? getDefaultReadParam() : param));
  }

  /** Packed grey has a table of colours in AWT, but none in its file. */
  private ColorModel shownModel(ReaderInput in, Jpeg2000Image image) throws IOException {
    PixelLayout layout = in.layouts(image, getDefaultReadParam(), false).get(0);
    return layout.color() == null && image.palette().isEmpty()
        ? ColorModels.of(image.color(), layout.bands())
        : layout.type().getColorModel();
  }

  private BufferedImage readImage(ReaderInput in, int index, ImageReadParam param)
      throws IOException {
    Jpeg2000Image image = in.image(index);
    BufferedImage given = param.getDestination();
    J2KImageReadParam settings = J2KImageReadParam.settingsOf(param);
    boolean pdf = settings.getPdfMode().isOn();
    PixelLayout layout = Destinations.chooseLayout(in.layouts(image, settings, pdf), param);
    SourceWindow asked =
        window(
            image,
            param,
            given == null ? null : given.getRaster().getBounds(),
            layout.color() == null && image.palette().isPresent());
    SourceWindow window =
        pdf ? asked.quicker(image, param, PdfLayout.greatestReduction(image)) : asked;
    int[] sourceBands = param.getSourceBands();
    int[] destinationBands = param.getDestinationBands();
    // A caller who picks some bands and names no destination gets an image of just those bands.
    boolean typeFollowsBands =
        given == null
            && param.getDestinationType() == null
            && destinationBands == null
            && sourceBands != null
            && sourceBands.length != layout.bands().size();
    int bandCount =
        given != null
            ? given.getRaster().getNumBands()
            : typeFollowsBands
                ? Objects.requireNonNull(sourceBands).length
                : layout.type().getNumBands();
    checkReadParamBandSettings(param, layout.bands().size(), bandCount);

    ImageTypeSpecifier type =
        typeFollowsBands ? layout.typeOf(Objects.requireNonNull(sourceBands)) : layout.type();
    PixelLayout chosen =
        sourceBands == null
            ? layout
            : layout.followedBy(all -> ImgDataJoiner.select(all, sourceBands));
    BufferedImage result =
        given != null
            ? given
            : Destinations.newImage(
                type, window.target(), WrittenBoxes.propertiesOf(window.placement()), limits);
    int[] bands = destinationBands != null ? destinationBands : Destinations.allBands(bandCount);
    RasterFiller filler =
        new RasterFiller(
            result.getRaster(), window, bands, chosen.stage(), chosen.resampling(sourceBands));
    if (decode(image, index, J2KImageReadParam.optionsOf(param).withView(chosen.view()), filler)) {
      Rectangle area = window.target();
      if (sourceBands == null && destinationBands == null) {
        Destinations.matchAlpha(result, area, type.getColorModel());
      }
      processImageUpdate(result, area.x, area.y, area.width, area.height, 1, 1, bands);
      processImageComplete();
    }
    return result;
  }

  private WritableRaster readStored(Jpeg2000Image image, int index, ImageReadParam param)
      throws IOException {
    Point origin = param.getDestinationOffset();
    Rectangle anywhere = new Rectangle(origin.x, origin.y, Integer.MAX_VALUE, Integer.MAX_VALUE);
    boolean indices = image.fileFormat().getHeader().palette().isPresent();
    SourceWindow window = window(image, param, anywhere, indices);
    int[] chosen =
        param.getSourceBands() != null
            ? param.getSourceBands()
            : Destinations.allBands(image.components().size());
    checkReadParamBandSettings(param, image.components().size(), chosen.length);
    List<ComponentFormat> formats =
        Arrays.stream(chosen).mapToObj(image.components()::get).toList();
    WritableRaster raster = Destinations.newRaster(formats, window.target(), limits);
    int[] bands =
        param.getDestinationBands() != null
            ? param.getDestinationBands()
            : Destinations.allBands(chosen.length);
    Set<Picture.Resampling> numbers = Set.of(Picture.Resampling.KEEP_DEPTH);
    RasterFiller filler =
        new RasterFiller(raster, window, bands, UnaryOperator.identity(), numbers);
    DecodeOptions options = J2KImageReadParam.optionsOf(param).withView(View.UPSAMPLED);
    if (decode(image, index, options.withComponents(chosen), filler)) {
      processImageComplete();
    }
    return raster;
  }

  private static SourceWindow window(
      Jpeg2000Image image, ImageReadParam param, @Nullable Rectangle bounds, boolean indices) {
    if (param.getSourceRenderSize() != null) {
      return SourceWindow.rendered(image, param, bounds, indices);
    }
    J2KImageReadParam settings = J2KImageReadParam.settingsOf(param);
    boolean byLevel = settings.getResolution() >= 0;
    int reduce =
        byLevel ? Math.max(0, image.levels() - settings.getResolution()) : settings.getReduce();
    return SourceWindow.reduced(image, param, reduce, byLevel, bounds);
  }

  /** Fills a raster, and tells whether that went to the end without an abort. */
  private boolean decode(Jpeg2000Image image, int index, DecodeOptions options, RasterFiller filler)
      throws IOException {
    clearAbortRequest();
    processImageStarted(index);
    try {
      checkAbort();
      filler.fill(
          image,
          options.withWarningListener(warning -> processWarningOccurred(warning.toString())),
          this::progress);
      return true;
    } catch (Aborted aborted) {
      processReadAborted();
      return false;
    }
  }

  private void progress(double done) {
    processImageProgress((float) (100 * done));
    checkAbort();
  }

  private void checkAbort() {
    if (abortRequested()) {
      throw new Aborted();
    }
  }

  /** Returns the first tile before it is clipped, in pixels from the image's top left. */
  private Rectangle firstTile(int index) throws IOException {
    ImageGeometry geometry = header(index).geometry();
    Region area = geometry.area();
    Region tile = geometry.firstTile();
    boolean across = geometry.tilesAcross() > 1;
    boolean down = geometry.tilesDown() > 1;
    return new Rectangle(
        across ? tile.x() - area.x() : 0,
        down ? tile.y() - area.y() : 0,
        across ? tile.width() : area.width(),
        down ? tile.height() : area.height());
  }

  private ImageReadParam tileParam(int index, int tileX, int tileY) throws IOException {
    ImageGeometry geometry = header(index).geometry();
    Region area = geometry.area();
    Region tile = geometry.tileArea(geometry.tileIndex(tileX, tileY));
    ImageReadParam param = getDefaultReadParam();
    param.setSourceRegion(
        new Rectangle(tile.x() - area.x(), tile.y() - area.y(), tile.width(), tile.height()));
    return param;
  }

  private Jpeg2000Image header(int index) throws IOException {
    return withInput(index, in -> in.header(index));
  }

  /** Checks the input and the index, runs an action, and reports bad data as ImageIO does. */
  private <T> T withInput(int index, Action<T> action) throws IOException {
    if (inputFailure != null) {
      throw new IIOException("the input cannot be read", inputFailure);
    }
    if (current == null) {
      throw new IllegalStateException("no input has been set");
    }
    if (index < minIndex) {
      throw new IndexOutOfBoundsException("the image index " + index + " is below " + minIndex);
    }
    try {
      T result = action.run(current);
      minIndex = seekForwardOnly ? index : 0;
      return result;
    } catch (OutOfMemoryError shared) {
      LimitExceededException failure = new LimitExceededException(shared);
      throw new IIOException(failure.getMessage(), failure);
    } catch (Jpeg2000Exception e) {
      throw new IIOException(e.getMessage(), e);
    }
  }
}
