package org.nasion.format.fif;

/** The numbers by which FIF names things, as MNE-Python's table of constants gives them. */
final class Codes {
  private Codes() {}

  /** The kinds of block, which are the branches of a file's tree. */
  static final class Blocks {
    static final int MEASUREMENT = 100;
    static final int INFO = 101;
    static final int RAW = 102;
    static final int PROCESSED = 103;
    static final int EVOKED = 104;
    static final int ASPECT = 105;
    static final int POINTS = 107;
    static final int CONTINUOUS = 112;
    static final int CHANNEL = 113;
    static final int LINK = 118;
    static final int SHIELDED_RAW = 119;
    static final int SHIELDED_ASPECT = 120;
    static final int EARLY_EPOCHS = 122;
    static final int PROJECTOR = 314;
    static final int BAD_CHANNELS = 359;
    static final int EVENTS = 361;
    static final int EPOCHS = 373;
    static final int ANNOTATIONS = 3810;
    static final int METADATA = 3811;

    private Blocks() {}
  }

  /** The kinds of tag, which hold the values. Annotations reuse tags that had another use. */
  static final class Tags {
    static final int FILE_ID = 100;
    static final int DIRECTORY = 101;
    static final int BLOCK_ID = 103;
    static final int BLOCK_START = 104;
    static final int BLOCK_END = 105;
    static final int FREE_LIST = 106;
    static final int ANNOTATION_EXTRAS = 106;
    static final int NOTHING = 108;
    static final int LINK_ROLE = 115;
    static final int LINK_NUMBER = 117;
    static final int LINK_NAME = 118;
    static final int CHANNEL_COUNT = 200;
    static final int RATE = 201;
    static final int CHANNEL = 203;
    static final int DATE = 204;
    static final int COMMENT = 206;
    static final int AVERAGED = 207;
    static final int FIRST_SAMPLE = 208;
    static final int LAST_SAMPLE = 209;
    static final int ASPECT_KIND = 210;
    static final int POINT = 213;
    static final int LOWPASS = 219;
    static final int HIGHPASS = 223;
    static final int SAMPLE_COUNT = 228;
    static final int FIRST_TIME = 229;
    static final int NAME = 233;
    static final int LONG_CHANNEL_NAME = 258;
    static final int BUFFER = 300;
    static final int SKIPPED_BUFFERS = 301;
    static final int EPOCH = 302;
    static final int SKIPPED_SAMPLES = 303;
    static final int PROJECTOR_KIND = 3411;
    static final int PROJECTOR_VECTORS = 3414;
    static final int PROJECTOR_CHANNELS = 3417;
    static final int CHANNEL_NAMES = 3507;
    static final int PROJECTOR_ACTIVE = 3560;
    static final int EVENT_LIST = 3561;
    static final int OWN_REFERENCE = 3567;
    static final int ANNOTATION_STARTS = 3568;
    static final int ANNOTATION_ENDS = 3569;
    static final int SELECTION = 3800;
    static final int DROP_LOG = 3801;
    static final int ANNOTATION_CHANNELS = 3801;
    static final int RATE_OF_EVENTS = 3803;

    private Tags() {}
  }

  /** The types of a tag's value. All numbers are big-endian. */
  static final class Types {
    static final int VOID = 0;
    static final int SHORT = 2;
    static final int INT = 3;
    static final int FLOAT = 4;
    static final int DOUBLE = 5;
    static final int TEXT = 10;
    static final int PACKED_SHORT = 16;

    /** An offset and a scale as floats, and then shorts. */
    static final int SCALED_SHORT = 23;

    static final int CHANNEL = 30;
    static final int ID = 31;
    static final int POINT = 33;

    /** Added to a type: the values row by row, then the sizes from the last, then their count. */
    static final int MATRIX = 1 << 30;

    private Types() {}
  }

  /** The roles of a link between the parts of a split file. */
  static final int PREVIOUS_PART = 1;

  static final int NEXT_PART = 2;

  /** The kinds of aspect that matter here. */
  static final int AVERAGE = 100;

  static final int STANDARD_ERROR = 101;

  /** The kinds of digitised point: the left ear (1), nasion (2) and right ear (3); electrodes. */
  static final int LANDMARK = 1;

  static final int ELECTRODE = 3;

  /** The microseconds of a date whose seconds are 0, if there is no date. */
  static final int NO_DATE = Integer.MAX_VALUE;
}
