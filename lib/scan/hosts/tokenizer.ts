import { type TokenHandler, Tokenizer, TokenizerMode } from "parse5";

const ignore = () => {};
const NO_HANDLER: TokenHandler = {
  onComment: ignore,
  onDoctype: ignore,
  onStartTag: ignore,
  onEndTag: ignore,
  onEof: ignore,
  onCharacter: ignore,
  onNullCharacter: ignore,
  onWhitespaceCharacter: ignore,
  onParseError: null,
};

/**
 * parse5's tokenizer, run on demand over the parts of HTML whose ends are subtle: comments, doctypes, CDATA, raw text
 * and script data. Tags are ours, since parse5 would lower-case, split and decode Alchira's attributes.
 * This is the only file that leans on parse5's protected members, which is why its version is pinned.
 */
export class HtmlTokenizer extends Tokenizer {
  private endTagStart = -1;

  constructor() {
    super({ sourceCodeLocationInfo: false }, NO_HANDLER);
    this.preprocessor.bufferWaterline = Infinity;
    this.preprocessor.lastChunkWritten = true;
  }

  /** The end of the comment, doctype, CDATA section or bogus comment whose `<` is at `start`. */
  endOfComment(text: string, start: number, foreign: boolean): number {
    // Whatever a doctype holds, it ends at the first `>`, so its many states need not run.
    if (text.slice(start, start + 9).toLowerCase() === "<!doctype") return text.indexOf(">", start) + 1 || text.length;
    this.inForeignNode = foreign;
    this.run(text, start, TokenizerMode.DATA);
    return Math.min(this.preprocessor.pos + 1, text.length);
  }

  /** Where the end tag of a raw-text element starts, or -1. */
  endOfRawText(text: string, start: number, name: string): number {
    this.lastStartTagName = name;
    this.endTagStart = -1;
    this.run(text, start, name === "script" ? TokenizerMode.SCRIPT_DATA : TokenizerMode.RAWTEXT);
    return this.endTagStart;
  }

  private run(text: string, start: number, mode: Tokenizer["state"]): void {
    this.preprocessor.html = text;
    this.preprocessor.pos = start - 1;
    this.state = mode;
    this.active = true;
    do this._callState(this._consume());
    while (this.active && this.state !== TokenizerMode.DATA);
  }

  /** Moves on so that the next character read is the next `character`. */
  private jumpTo(character: string): void {
    const { html, pos } = this.preprocessor;
    const next = html.indexOf(character, pos + 1);
    this.preprocessor.pos = (next < 0 ? html.length : next) - 1;
  }

  protected override handleSpecialEndTag(): boolean {
    const { html, pos } = this.preprocessor;
    const nameEnd = pos + this.lastStartTagName.length;
    const isOwnEndTag =
      html.slice(pos, nameEnd).toLowerCase() === this.lastStartTagName && /[\t\n\f\r />]/.test(html.charAt(nameEnd));
    if (isOwnEndTag) {
      this.endTagStart = pos - "</".length;
      this.state = TokenizerMode.DATA;
    }
    return !isOwnEndTag;
  }

  protected override _stateRawtext(codePoint: number): void {
    super._stateRawtext(codePoint);
    if (this.state === TokenizerMode.RAWTEXT) this.jumpTo("<");
  }

  protected override _stateScriptData(codePoint: number): void {
    super._stateScriptData(codePoint);
    if (this.state === TokenizerMode.SCRIPT_DATA) this.jumpTo("<");
  }

  // Only offsets are wanted, so no text is gathered.
  protected override _emitCodePoint(): void {}
  protected override _emitChars(): void {}
  protected override _extendRun(): void {}
  protected override _extendRunWith(): void {}
}
