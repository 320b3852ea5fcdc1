// Programs use a few `sprintf` formats and `pack` templates many times, so each is parsed once.

const MAX_ENTRIES = 1000;
const MAX_TEMPLATE_LENGTH = 2000;

export class TemplateCache<Parsed> {
  private readonly entries = new Map<string, Parsed>();

  private lastTemplate = '';
  private lastParsed: Parsed | undefined = undefined;

  get(template: string): Parsed | undefined {
    if (template === this.lastTemplate && this.lastParsed !== undefined) return this.lastParsed;
    this.lastTemplate = template;
    return (this.lastParsed = this.entries.get(template));
  }

  remember(template: string, parsed: Parsed): Parsed {
    if (this.entries.size >= MAX_ENTRIES) this.entries.clear();
    if (template.length <= MAX_TEMPLATE_LENGTH) this.entries.set(template, parsed);
    return parsed;
  }
}
