// CGI: requests and responses for CGI scripts, as methods or as plain functions.
//
// A script is compiled for every request, so what nearly all of them use is here: parameters, the
// header and HTML elements. The rest of the package is written in Perl, in CGI/Part, and each part
// is loaded by the first call that needs it.

import {
  assignGlob,
  callCode,
  callMethod,
  callScalar,
  type Code,
  Context,
  defineSub,
  definePort,
  die,
  ensureStash,
  findCode,
  globIn,
  interpreter,
  type NativeFunction,
  requireModule,
  toBoolean,
  toHash,
  toText,
  type Value,
} from '../perl/api/index.ts';
import {
  addValues,
  adopt,
  initialize,
  newQuery,
  parameterValues,
  parsePairs,
  parseQuery,
  setting,
  warnOfListContext,
  withQuery,
} from './CGI/_query.ts';
import { element, escapeHtml, header, unfolded } from './CGI/_response.ts';
import { compose, escapeUrl, unescapeUrl } from './CGI/_text.ts';

const VERSION = '4.55';

const PARTS = {
  Common: 'self_or_default self_or_CGI',
  Parameters: `add_parameter append delete Delete delete_all Delete_all import_names keywords
    param_fetch query_string env_query_string url_param save save_parameters restore_parameters
    Vars ReadParse SplitParam all_parameters initialize_globals _reset_globals upload uploadInfo
    tmpFileName upload_hook _initialize_from _take_form_fields`,
  Request: `Accept auth_type content_type cookie http https path_info path_translated protocol
    raw_cookie referer remote_addr remote_host remote_ident remote_user request_method url
    request_uri script_name self_url server_name server_port server_protocol server_software
    state user_agent user_name virtual_host virtual_port MethGet MethPost MyBaseUrl MyFullUrl
    _name_and_path_from_env`,
  Response: `redirect cache nph put print multipart_init multipart_start multipart_end
    multipart_final PrintHeader _optional_headers`,
  Document: 'start_html end_html comment Dump as_string unescapeHTML default_dtd HtmlTop HtmlBot',
  Forms: `start_form startform end_form endform start_multipart_form end_multipart_form textfield
    password_field filefield textarea hidden submit reset defaults button isindex image_button
    autoEscape URL_ENCODED MULTIPART`,
  Choices: 'checkbox checkbox_group radio_group popup_menu scrolling_list optgroup',
  Body: 'read_from_client _read_body _command_line_query',
  Exports: '_import _known_tag compile',
};

/** Subclasses call these as CGI's own. */
const FROM_UTIL = ['expires', 'make_attributes', 'rearrange', 'rearrange_header'];

const partOf = new Map(
  Object.entries(PARTS).flatMap(([part, names]) => names.split(/\s+/).map((name) => [name, part])),
);

/** These need no look at the full list of elements, which is in the Exports part. */
const COMMON_TAG = /^(?:h[1-6]|[abip]|[bh]r|[ou]l|li|t[dh]|Tr|table)$/;

/** The function of this name, defined now if the package is meant to have it. */
function load(name: string): Code | undefined {
  const stash = ensureStash('CGI');
  const part = partOf.get(name);
  if (part) ['Common', part].forEach((file) => requireModule(`CGI::Part::${file}`));
  const code = stash.symbols.get(name)?.code;
  if (code?.body) return code;

  const [, half = '', tag] = /^(start_|end_)?(\w+)$/.exec(name) ?? [];
  if (!tag || part) return undefined;
  if (!COMMON_TAG.test(tag) && !toBoolean(callScalar(load('_known_tag')!, [tag]))) return undefined;
  return defineSub(stash, name, (args) => element(tag.toLowerCase(), half, ...withQuery(args)));
}

/** A method that reads, or sets, a field of the query object. */
function accessor(field: string): NativeFunction {
  return (args) => {
    const [query, [value]] = withQuery(args);
    if (value !== undefined) query.set(field, value);
    return query.get(field);
  };
}

/** Settings, which scripts assign to directly or through the pragmas of `use CGI`. */
const SETTINGS: Record<string, Value> = {
  ALLOW_DELETE_CONTENT: 0,
  APPEND_QUERY_STRING: 0,
  CLOSE_UPLOAD_FILES: 0,
  DEBUG: 1,
  DefaultClass: 'CGI',
  DISABLE_UPLOADS: 0,
  ENCODE_ENTITIES: `&<>"'`,
  HEADERS_ONCE: 0,
  LIST_CONTEXT_WARN: 1,
  NO_UNDEF_PARAMS: 0,
  NOSTICKY: 0,
  NPH: 0,
  PARAM_UTF8: 0,
  POST_MAX: -1,
  PUTDATA_UPLOAD: 0,
  Q: undefined,
  TABINDEX: 0,
  UNLINK_TMP_FILES: 1,
  USE_PARAM_SEMICOLONS: 1,
  XHTML: 1,
};

export default definePort({
  package: 'CGI',
  version: VERSION,
  requires: ['Carp', 'CGI::Util'],
  scalars: { ...SETTINGS, revision: VERSION, CRLF: '\r\n' },
  subs: {
    import([invocant, ...names]) {
      const user = interpreter.statement.stash.displayName;
      if (names.length > 0) callMethod(invocant, '_import', [user, ...names]);
    },
    AUTOLOAD(args, context) {
      const fullName = toText(setting('AUTOLOAD').get());
      const code = load(fullName.replace(/.*::/, '')) ?? die(`Undefined subroutine ${fullName}`);
      return callCode(code, args, context);
    },
    can(args) {
      const found = callScalar(findCode('UNIVERSAL::can')!, args);
      return toBoolean(found) ? found : load(toText(args[1]));
    },
    DESTROY() {},
    version: () => VERSION,
    new: newQuery,
    init: ([query, source]) => initialize(toHash(query), source),
    param(args, context) {
      if (context === Context.List) warnOfListContext(args);
      return parameterValues(args, context);
    },
    multi_param: parameterValues,
    parse_params: ([query, source]) => parsePairs(toHash(query), source),
    cgi_error: accessor('.cgi_error'),
    charset: accessor('.charset'),
    header,
    escapeHTML: escapeHtml,
    escape: (args) => escapeUrl(args.at(-1)),
    unescape: (args) => unescapeUrl(args.at(-1)),

    // For the Perl parts.
    _load: ([name]) => load(toText(name)),
    _add: ([query, name, ...values]) => void addValues(toHash(query), name, values),
    _adopt: ([query, other]) => adopt(toHash(query), toHash(other)),
    _parse_query: ([query, source]) => parseQuery(toHash(query), source),
    _unfolded: ([line]) => compose((read) => unfolded(read(line))),
    _element: ([tag, query, ...args]) => element(toText(tag), '', toHash(query), args),
  },
  setup(stash) {
    for (const name of FROM_UTIL) assignGlob(globIn(stash, name), findCode(`CGI::Util::${name}`));
    // Declared now, so that they parse as functions and can be found as methods.
    for (const name of partOf.keys()) globIn(stash, name).ensureCode();
  },
});
