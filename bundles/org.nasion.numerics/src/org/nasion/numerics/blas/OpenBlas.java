package org.nasion.numerics.blas;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * OpenBLAS on one thread, loaded when a job first repays it. The system property {@code
 * nasion.blas} may be {@code java}, to do without it, or {@code openblas}, to use it for every job
 * that it can do.
 */
public final class OpenBlas {
  private static final int ROW_MAJOR = 101;
  private static final int COLUMN_MAJOR = 102;
  private static final int PLAIN = 111;
  private static final int TRANSPOSED = 112;

  private static final class Loaded {
    static final Optional<OpenBlas> INSTANCE = load();
  }

  private final MethodHandle sgemm;
  private final MethodHandle dsyevd;
  private final MethodHandle dgesdd;

  private OpenBlas(SymbolLookup library) {
    // Critical calls take heap arrays, and hold up the collector: they are kept to tiles.
    sgemm = bind(library, "cblas_sgemm", "viiiiiifpipifpi", Linker.Option.critical(true));
    dsyevd = bind(library, "LAPACKE_dsyevd", "iibbipip");
    dgesdd = bind(library, "LAPACKE_dgesdd", "iibiipippipi");
    call(bind(library, "openblas_set_num_threads", "vi"), 1);
  }

  /** The library, if it is installed and either the job repays it or the property demands it. */
  public static Optional<OpenBlas> when(boolean repaid) {
    String choice = System.getProperty("nasion.blas", "");
    return choice.equals("openblas") || repaid && !choice.equals("java")
        ? Loaded.INSTANCE
        : Optional.empty();
  }

  @SuppressWarnings("restricted")
  private static Optional<OpenBlas> load() {
    try {
      SymbolLookup last = null;
      for (Path file : NativeFiles.unpacked()) {
        last = SymbolLookup.libraryLookup(file, Arena.global());
      }
      return Optional.ofNullable(last).map(OpenBlas::new);
    } catch (IOException
        | IllegalArgumentException
        | IllegalCallerException
        | NoSuchElementException e) {
      System.getLogger(OpenBlas.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "OpenBLAS cannot be loaded, so Java code does its work: " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Sets C to A B or Aᵀ B. All are stored by rows, and B and C have no gaps between rows. */
  public void multiply(
      float[] a,
      int aStride,
      boolean transposeA,
      float[] b,
      float[] c,
      int rows,
      int columns,
      int depth) {
    Objects.checkFromIndexSize(
        0, (transposeA ? (depth - 1) * aStride + rows : (rows - 1) * aStride + depth), a.length);
    Objects.checkFromIndexSize(0, depth * columns, b.length);
    Objects.checkFromIndexSize(0, rows * columns, c.length);
    try {
      sgemm.invokeExact(
          ROW_MAJOR,
          transposeA ? TRANSPOSED : PLAIN,
          PLAIN,
          rows,
          columns,
          depth,
          1f,
          MemorySegment.ofArray(a),
          aStride,
          MemorySegment.ofArray(b),
          columns,
          0f,
          MemorySegment.ofArray(c),
          columns);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Fills the values and, as rows, the vectors of a symmetric matrix given by its upper triangle.
   */
  public void eigen(double[][] a, double[] values, double[][] vectors) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment matrix = store(a, arena);
      MemorySegment found = arena.allocate(ValueLayout.JAVA_DOUBLE, a.length);
      requireSuccess(
          call(dsyevd, COLUMN_MAJOR, (byte) 'V', (byte) 'L', a.length, matrix, a.length, found));
      fetch(found, values);
      fetch(matrix, vectors);
    }
  }

  /** Fills the thin singular values, the matrix U, and the right vectors as rows. */
  public void svd(double[][] a, double[] values, double[][] u, double[][] right) {
    int columns = a[0].length;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment found = arena.allocate(ValueLayout.JAVA_DOUBLE, values.length);
      MemorySegment first = store(right, arena);
      MemorySegment second = store(u, arena);
      // Read by columns the matrix is its own transpose, so the two sides change places.
      requireSuccess(
          call(
              dgesdd,
              COLUMN_MAJOR,
              (byte) 'S',
              columns,
              a.length,
              store(a, arena),
              columns,
              found,
              first,
              columns,
              second,
              values.length));
      fetch(found, values);
      fetch(first, right);
      fetch(second, u);
    }
  }

  private static MemorySegment store(double[][] rows, Arena arena) {
    int length = rows[0].length;
    MemorySegment memory = arena.allocate(ValueLayout.JAVA_DOUBLE, (long) rows.length * length);
    for (int i = 0; i < rows.length; i++) {
      MemorySegment.copy(
          rows[i], 0, memory, ValueLayout.JAVA_DOUBLE, (long) Double.BYTES * i * length, length);
    }
    return memory;
  }

  private static void fetch(MemorySegment memory, double[]... rows) {
    for (int i = 0; i < rows.length; i++) {
      MemorySegment.copy(
          memory,
          ValueLayout.JAVA_DOUBLE,
          (long) Double.BYTES * i * rows[i].length,
          rows[i],
          0,
          rows[i].length);
    }
  }

  private static void requireSuccess(@Nullable Object status) {
    if (!Objects.equals(status, 0)) {
      throw new ArithmeticException("LAPACK ended with status " + status);
    }
  }

  private static @Nullable Object call(MethodHandle function, Object... arguments) {
    try {
      return function.invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The signature has a letter for the result and each argument: void, int, byte, float, pointer.
   */
  @SuppressWarnings("restricted")
  private static MethodHandle bind(
      SymbolLookup library, String name, String signature, Linker.Option... options) {
    MemoryLayout[] arguments =
        signature
            .chars()
            .skip(1)
            .mapToObj(
                letter ->
                    switch (letter) {
                      case 'i' -> ValueLayout.JAVA_INT;
                      case 'b' -> ValueLayout.JAVA_BYTE;
                      case 'f' -> ValueLayout.JAVA_FLOAT;
                      default -> ValueLayout.ADDRESS;
                    })
            .toArray(MemoryLayout[]::new);
    FunctionDescriptor descriptor =
        signature.startsWith("v")
            ? FunctionDescriptor.ofVoid(arguments)
            : FunctionDescriptor.of(ValueLayout.JAVA_INT, arguments);
    return Linker.nativeLinker().downcallHandle(library.findOrThrow(name), descriptor, options);
  }
}
