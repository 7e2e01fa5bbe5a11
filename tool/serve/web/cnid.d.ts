/** The client of `cnid-tool serve`, which cnid.js defines. */
declare namespace cnid {
  /**
   * Waits for the next card. It rejects with a `cnid.CnidError`, or as `fetch` does when the signal
   * is aborted or the page is left.
   */
  function read(options: ReadOptions & { details: true }): Promise<Card & { details: Details }>;
  function read(options?: ReadOptions): Promise<Card>;

  /**
   * Tells `listener` of all that happens at the reader, until it is stopped. It uses the reader
   * only while the page is visible, and recovers from every failure by itself.
   */
  function watch(
    listener: (event: WatchEvent<Card & { details: Details }>) => void,
    options: WatchOptions & { details: true },
  ): Watch;
  function watch(listener: (event: WatchEvent) => void, options?: WatchOptions): Watch;

  /** The service's state. The reader is not asked. */
  function status(options?: Options): Promise<Status>;

  /** Places a made-up holder's card. Only a service on a `sim:` reader has this. */
  function place(kind: Specimen, options?: Options): Promise<void>;

  class CnidError extends Error {
    constructor(code: string, message: string);
    /** Such as `CNID_ERR_NO_CARD`, `CNID_ERR_BUSY` or `TOOL_UNREACHABLE`. Match on this. */
    readonly code: string;
  }

  interface Options {
    signal?: AbortSignal;
    /** By default the service that cnid.js was loaded from, or else `http://127.0.0.1:17490`. */
    url?: string;
  }

  interface ReadOptions extends Options {
    /** Seconds to wait for a card. By default the wait has no end. */
    timeout?: number;
    /** Adds `details` to the card. */
    details?: boolean;
    /** Gives the card that is on the reader, even if it was read before: for a "read" button. */
    again?: boolean;
  }

  interface WatchOptions extends Options {
    /** Adds `details` to each card. */
    details?: boolean;
  }

  interface Watch {
    /** The listener is not called after this. Aborting the signal does the same. */
    stop(): void;
  }

  /** Clear the last holder on every event but `ready` and `lifted`. Later releases may add types. */
  type WatchEvent<C = Card> =
    /** The reader works and waits for a card. It ends a fault. */
    | { type: "ready" }
    /** A new card is being read. */
    | { type: "placed" }
    | { type: "card"; card: C }
    /** The card was taken away. Some readers say so too early. */
    | { type: "lifted" }
    /** A card could not be read, and should be placed again. */
    | { type: "failed"; error: CnidError }
    /** The reader or the service is out of order, or another window is using it. */
    | { type: "fault"; error: CnidError }
    /** The page was hidden or left. The watch goes on when it is visible again. */
    | { type: "paused" };

  type Specimen = "resident" | "hmt-permit" | "foreign-2017" | "foreign-2023";

  /** The fields of `cnid_card`. A text that this kind of card lacks is empty. */
  interface Card {
    kind: "RESIDENT" | "HMT_PERMIT" | "FOREIGN_2017" | "FOREIGN_2023";
    /** Names of warnings without `CNID_WARN_`. Refuse `SIMULATED` in production. */
    warnings: string[];
    /** 1 is male, 2 female, 0 unknown and 9 unstated. */
    sex: 0 | 1 | 2 | 9;
    long_term: boolean;
    /** `YYYY-MM-DD`, or null where the card holds no date. */
    birth: string | null;
    valid_from: string | null;
    /** Also null on a long-term card. */
    valid_to: string | null;
    birth_text: string;
    valid_from_text: string;
    valid_to_text: string;
    /** The Chinese name, or else the English one. */
    name: string;
    chinese_name: string;
    english_name: string;
    number: string;
    address: string;
    authority: string;
    authority_code: string;
    pass_number: string;
    ethnicity_code: string;
    ethnicity: string;
    nationality_code: string;
    nationality: string;
    issue_count: string;
    previous_link: string;
    previous_number: string;
    previous_number_alt: string;
    /** With `--decoder`: a BMP file in base64, or null with a `photo_error`. */
    photo?: string | null;
    photo_error?: { error: string; message: string };
    details?: Details;
  }

  interface Details {
    /** Whether the card is in date today in China, by this computer's clock. */
    validity: "VALID" | "NOT_YET_VALID" | "EXPIRED" | "UNKNOWN";
    /** The document's name. */
    kind: Bilingual;
    /** What each warning means, and what to do. A suspect one needs a person to look. */
    warnings: (Bilingual & { name: string; suspect: boolean })[];
    masked: { name: string; number: string };
  }

  interface Bilingual {
    zh: string;
    en: string;
  }

  interface Status {
    version: string;
    address: string;
    state: "idle" | "waiting";
    simulated: boolean;
    /** The reader's fault that ended the last read, such as `CNID_ERR_NO_READER`. */
    fault: string | null;
  }
}
