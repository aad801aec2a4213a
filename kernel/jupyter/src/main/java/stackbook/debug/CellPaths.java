package stackbook.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.commons.codec.digest.MurmurHash2;

/** The path of a cell. Client and kernel each compute it from the cell's text; no file has it. */
public final class CellPaths {
  public static final String METHOD = "Murmur2";
  public static final int SEED = 0x5ac4b00c;

  /**
   * A new prefix tells JupyterLab that a restarted kernel needs the cells again. It writes "Cell
   * [3]" for a path only if that holds {@code ipykernel_}.
   */
  public static final String PREFIX =
      "/stackbook/like_ipykernel_" + ProcessHandle.current().pid() + "/";

  public static final String SUFFIX = ".stackbook";

  private CellPaths() {}

  public static String of(String cell) {
    byte[] bytes = cell.getBytes(UTF_8);
    return PREFIX
        + Integer.toUnsignedString(MurmurHash2.hash32(bytes, bytes.length, SEED))
        + SUFFIX;
  }

  public static boolean isCell(String path) {
    return path.startsWith(PREFIX);
  }
}
