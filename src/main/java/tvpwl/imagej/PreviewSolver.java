package tvpwl.imagej;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import tvpwl.Area;
import tvpwl.Axes;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.Report;
import tvpwl.Selection;
import tvpwl.auto.noise.DetailCheck;
import tvpwl.auto.noise.Noise;
import tvpwl.engine.setup.Measurements;
import tvpwl.engine.setup.Subject;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.imagej.preview.Piece;
import tvpwl.imagej.preview.Viewport;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.io.imageplus.MapRange;
import tvpwl.job.JobKind;
import tvpwl.job.Product;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;

/**
 * Internal. Solves what is in view, piece by piece, as the full run would. It keeps all that the
 * next call can use again, so it serves one thread at a time.
 */
public final class PreviewSolver {
  /** About so many pixels of a stack are read to notice an edit to planes that are out of view. */
  private static final long SAMPLED_PIXELS = 1 << 22;

  private final JobKind kind;
  private final boolean makesMap;
  private final ImagePlus image;

  /**
   * Hashes of the stack and of each plane that has been in view, which tell when the image has been
   * edited.
   */
  private final Map<String, Integer> hashes = new HashMap<>();

  private final List<Piece> done = new ArrayList<>();
  private String doneFor = "";
  private Optional<Report> latest = Optional.empty();
  private Measurements measured = new Measurements();
  private String measuredFor = "";

  /**
   * A cached measurement may hold on to the monitor of the run that made it, so all runs share one.
   */
  private final Monitor monitor =
      new Monitor() {
        @Override
        public boolean isCancelled() {
          return cancelled.getAsBoolean();
        }

        @Override
        public void progress(double fraction) {
          ofPiece.accept(fraction);
        }
      };

  private volatile BooleanSupplier cancelled = () -> false;
  private volatile DoubleConsumer ofPiece = fraction -> {};
  private final AtomicBoolean mayBeEdited = new AtomicBoolean();

  public PreviewSolver(JobKind kind, ImagePlus image) {
    this.kind = kind;
    this.image = image;
    makesMap = kind == JobKind.GAMMA;
  }

  /** Has the next update measure the noise anew. It may be called on any thread. */
  void forget() {
    mayBeEdited.set(true);
  }

  /** Reads the image's selection and size, so it belongs on the thread that changes them. */
  public Update update(Map<String, String> values, Viewport view) {
    Map<String, String> plain = new HashMap<>(values);
    // The kind's tick boxes all ask for further outputs.
    kind.options().stream().filter(Option::isFlag).forEach(option -> plain.remove(option.key));
    return new Update(new Request(kind, ImagePlusRaster.of(image), plain), view);
  }

  /** One set of values on one view. */
  public final class Update {
    private final Request request;
    private final Viewport view;
    private final String subject;
    private final String region;

    private Update(Request request, Viewport view) {
      this.request = request;
      this.view = view;
      subject =
          Signature.ofPixels(image)
              + request.input.shape().slices()
              + request.planesUnknown
              + request.regions.backgroundSignature();
      region = view.first + "+" + view.count + request.regions.signature();
    }

    /** What differs between two updates whose pieces cannot be shown together. */
    String scene() {
      return subject + region;
    }

    /**
     * Solves the pieces of the view that earlier updates have not.
     *
     * @param shown takes each new piece
     * @param progress takes the share of the work that is done, on any thread
     * @return the last run's report; none if nothing in view is selected
     */
    public Optional<Report> run(
        BooleanSupplier superseded, Consumer<Piece> shown, DoubleConsumer progress) {
      cancelled = superseded;
      Map<String, String> settings = request.job.values.stated(kind.options());
      boolean edited = isEdited();
      if (edited || !doneFor.equals(scene() + settings)) {
        done.clear();
        latest = Optional.empty();
        doneFor = scene() + settings;
      }
      settings.remove(Options.STRENGTH.key);
      if (edited || !measuredFor.equals(subject + settings)) {
        measured = new Measurements();
        measuredFor = subject + settings;
      }
      List<Rectangle> parts =
          view.missing(done.stream().map(piece -> piece.bounds).collect(Collectors.toList()));
      if (request.isConstrained() && !parts.isEmpty()) {
        parts = Collections.singletonList(new Rectangle(image.getWidth(), image.getHeight()));
      }
      double all = parts.stream().mapToDouble(part -> part.getWidth() * part.getHeight()).sum();
      double solved = 0;
      for (Rectangle part : parts) {
        double start = solved;
        double share = part.getWidth() * part.getHeight() / all;
        ofPiece = fraction -> progress.accept(start + share * fraction);
        solved += share;
        Piece piece = new Piece(request.input, view, part, makesMap);
        solve(piece);
        prepareForDisplay(piece);
        done.removeIf(old -> part.contains(old.bounds));
        done.add(piece);
        shown.accept(piece);
      }
      return latest;
    }

    /** The pieces that these values have given, after {@link #run}. */
    List<Piece> pieces() {
      return new ArrayList<>(done);
    }

    List<ImagePlus> namedImages() {
      return request.namedImages;
    }

    private boolean isEdited() {
      Map<String, Integer> now = new HashMap<>();
      for (int plane = view.first; view.holds(plane) && !request.input.isVirtual(); plane++) {
        now.put("plane " + plane, hash(request.input, plane, 1));
      }
      now.put("stack", sample(request.input));
      for (ImagePlus map : request.namedImages) {
        int plane = Viewport.of(map).first;
        now.put(map.getID() + " plane " + plane, hash(ImagePlusRaster.of(map), plane, 1));
        now.put(map.getID() + " stack", sample(ImagePlusRaster.of(map)));
      }
      boolean edited =
          mayBeEdited.getAndSet(false)
              || now.entrySet().stream()
                  .anyMatch(
                      e -> !hashes.getOrDefault(e.getKey(), e.getValue()).equals(e.getValue()));
      if (edited) {
        hashes.clear();
      }
      hashes.putAll(now);
      return edited;
    }

    /** The input, with the measurements that earlier updates have made. */
    private class MeasuredHost extends ImageHost {
      MeasuredHost() {
        super(Update.this.request, monitor);
      }

      @Override
      public Measurements measurements() {
        return measured;
      }
    }

    /** The axes along which all that is selected has to be solved at once. */
    private Axes tiedAxes() {
      try (ImageHost host = new MeasuredHost()) {
        return request.isConstrained() ? request.job.prepare(host).setup.settleAxes() : Axes.XY;
      }
    }

    private void solve(Piece piece) {
      Axes axes = tiedAxes();
      try (ImageHost host =
          new MeasuredHost() {
            @Override
            public Subject subject() {
              Subject whole = super.subject();
              return whole.withSelection(cut(whole.selection, piece.bounds, axes));
            }

            @Override
            public Raster create(Product product, boolean asFloat) {
              return piece.whole(!asFloat && request.input.isWhole());
            }
          }) {
        Report report = request.job.run(host).report();
        // The figure of the kept detail is for all pieces together.
        latest.ifPresent(
            earlier ->
                earlier
                    .details()
                    .forEach(
                        (c, sums) ->
                            report
                                .details()
                                .computeIfAbsent(c, unused -> new DetailCheck())
                                .add(sums)));
        latest = Optional.of(report);
      } catch (InvalidSettingException e) {
        // Where nothing is selected, the piece stays the input.
        if (!e.option().equals(Options.ROI.key)) {
          throw e;
        }
      }
    }

    /** The part of the selection in a rectangle of the planes in view, and all along these axes. */
    private Selection cut(Selection selection, Rectangle part, Axes axes) {
      Shape shape = request.input.shape();
      int shownSlice = view.first / shape.channels() % shape.slices();
      int shownFrame = view.first / shape.channels() / shape.slices();
      Map<List<Area>, List<Area>> cut = new ConcurrentHashMap<>();
      return (channel, slice, frame) ->
          view.holds(
                  shape.plane(
                      channel, axes.hasZ() ? shownSlice : slice, axes.hasT() ? shownFrame : frame))
              ? cut.computeIfAbsent(
                  selection.areas(channel, slice, frame), all -> within(all, part))
              : Collections.emptyList();
    }

    /** A map keeps the scale of its first piece, so that a pan does not change its brightness. */
    private void prepareForDisplay(Piece piece) {
      for (int i = 0; i < view.count; i++) {
        if (makesMap) {
          piece.mapLimit[i] =
              done.isEmpty()
                  ? new MapRange(new FloatProcessor(piece.after[i])).max
                  : done.get(0).mapLimit[i];
        }
        Optional<Noise> noise = measured.noise((view.first + i) % request.input.shape().channels());
        if (noise.isPresent() && noise.get().sigma() > 0) {
          piece.findRemoved(i, noise.get());
        }
      }
    }
  }

  /** A hash of evenly spread rows of every plane. A virtual stack cannot be edited. */
  private static int sample(ImagePlusRaster raster) {
    Shape shape = raster.shape();
    long pixels = (long) shape.width() * shape.height() * shape.planes();
    int rowStep = (int) Math.min(shape.height(), 1 + pixels / SAMPLED_PIXELS);
    int hash = 0;
    for (int plane = 0; plane < shape.planes() && !raster.isVirtual(); plane++) {
      hash = 31 * hash + hash(raster, plane, rowStep);
    }
    return hash;
  }

  private static int hash(Raster raster, int plane, int rowStep) {
    float[][] row = new float[1][raster.shape().width()];
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * row[0].length).order(ByteOrder.nativeOrder());
    CRC32 hash = new CRC32();
    for (int y = plane % rowStep; y < raster.shape().height(); y += rowStep) {
      raster.read(plane, 0, y, row);
      bytes.asFloatBuffer().put(row[0]);
      hash.update(bytes.array());
    }
    return (int) hash.getValue();
  }

  private static List<Area> within(List<Area> areas, Rectangle part) {
    return areas.stream()
        .map(area -> area.within(part.x, part.y, part.width, part.height))
        .collect(Collectors.toList());
  }
}
