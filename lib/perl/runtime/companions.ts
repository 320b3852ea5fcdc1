// Modules that perl's library loads along the way, and ours has no need of.
//
// Programs rely on them by accident: one that has used Pod::Usage calls File::Spec. Loading them all
// would slow every start, so one is loaded when a call to it is about to fail.

import type { Stash } from '../values/stash.ts';
import { mainStash, runtimeHooks } from './interpreter.ts';
import { linearize } from './mro.ts';
import { globIn, symbolRoot } from './symbols.ts';

/** For each module, those that bring it into `%INC` under perl 5.36, and not here. */
const LOADED_BY: Record<string, string> = {
  B: 'CPAN::Meta::YAML Safe autodie::hints',
  Carp: `
    Archive::Tar::Constant B::Deparse Compress::Raw::Zlib ExtUtils::MM File::GlobMapper File::Map
    Hash::Util I18N::Langinfo IO IPC::Cmd Math::BigInt::Calc Memoize::ExpireFile
    Module::Load::Conditional Opcode Pod::Simple::LinkSection Pod::Simple::TiedOutFH SelectSaver
    SelfLoader Socket Test::Builder Test::Harness Unicode::Normalize Unicode::UCD autodie::exception
    experimental`,
  Cwd: `
    Archive::Tar::File CGI::Carp ExtUtils::Manifest IO::Compress::Zip IPC::Cmd Memoize::AnyDBM_File
    Module::Load Module::Metadata Pod::Simple::Search Pod::Usage Test::Harness Unicode::UCD`,
  Encode: 'ExtUtils::MM Pod::Man Pod::Text',
  Exporter: `
    English IO Math::BigInt::Calc Memoize::ExpireFile Module::Load Pod::Simple::LinkSection
    SelectSaver Test::Builder Test::Tester::Delegate experimental`,
  Fcntl: `
    Archive::Tar::Constant Compress::Zlib Digest::SHA Encode ExtUtils::MM File::stat HTTP::Tiny
    IO::Socket::IP IPC::Cmd Memoize::AnyDBM_File Module::Load::Conditional Module::Metadata
    Net::Netrc Net::Ping POSIX Pod::Man Pod::Text Storable Sys::Syslog TAP::Formatter::Base
    TAP::Parser::Iterator::Process Test::Builder Test::Harness Test2::EventFacet::Trace Test2::Util
    Unicode::UCD`,
  'File::Basename': `
    Archive::Tar::File ExtUtils::MM ExtUtils::Manifest IPC::Cmd Module::Load::Conditional
    Module::Metadata Pod::Simple::Search Sys::Syslog TAP::Harness TAP::Parser::IteratorFactory
    Test::Harness`,
  'File::Copy': 'ExtUtils::Install ExtUtils::Manifest',
  'File::Find': 'ExtUtils::Manifest IPC::Cmd Module::Load::Conditional Module::Metadata',
  'File::Glob': `
    Archive::Tar::Constant Compress::Zlib ExtUtils::Command IO::Compress::Base::Common`,
  'File::Path': 'ExtUtils::MM TAP::Harness Test::Harness',
  'File::Spec': `
    Archive::Tar::File CGI::Carp ExtUtils::Manifest IO::Compress::Zip IPC::Cmd Memoize::AnyDBM_File
    Module::Load Module::Metadata Pod::Simple::Search Pod::Usage Test::Harness Unicode::UCD blib`,
  FileHandle: 'IPC::Cmd Module::Load::Conditional Net::Netrc Net::Ping',
  'IO::File': `
    Archive::Tar::Constant Compress::Zlib IPC::Cmd Module::Load::Conditional Net::Netrc Net::Ping`,
  'IO::Handle': `
    Archive::Tar::Constant Compress::Zlib IPC::Cmd Module::Load::Conditional Net::Netrc SelfLoader
    Test::Harness`,
  'IO::Select': 'IPC::Cmd',
  'IPC::Open3': 'IPC::Cmd',
  'List::Util': `
    Archive::Tar::Constant CPAN::Meta::Prereqs ExtUtils::Manifest Fatal File::Find File::Map
    IPC::Cmd Module::Load::Conditional Module::Metadata Safe Sub::Util Test::Builder
    Test::Tester::Delegate Time::Piece threads::shared`,
  POSIX: `
    HTTP::Tiny IO::Socket::IP IO::Uncompress::Unzip IPC::Cmd Net::Ping Pod::Text::Termcap
    Sys::Syslog TAP::Formatter::Base TAP::Parser::Iterator::Process Test::Builder Test::Harness
    Test2::EventFacet::Trace Test2::Util Tie::File`,
  'Scalar::Util': `
    Archive::Tar::Constant CPAN::Meta::Prereqs ExtUtils::Manifest Fatal File::Find IPC::Cmd
    Module::Load::Conditional Module::Metadata Safe Test::Builder Test::Tester::Delegate Time::Piece
    threads::shared`,
  Socket: 'IPC::Cmd Sys::Syslog',
  Storable: `
    Encode ExtUtils::MM Pod::Man Pod::Text Test2::API::InterceptResult::Event Unicode::UCD`,
  Symbol: `
    Archive::Tar::Constant Compress::Zlib IPC::Cmd Module::Load::Conditional Net::Netrc
    Pod::Simple::LinkSection SelectSaver SelfLoader Test::Builder::Tester Test::Harness`,
  'Text::ParseWords': 'IPC::Cmd Test::Harness',
  'Tie::Handle': 'Archive::Tar::Constant',
  'Tie::Hash': `
    Fatal HTTP::Tiny IO::Socket::IP IO::Uncompress::Unzip IPC::Cmd Net::Ping POSIX
    Pod::Text::Termcap Sys::Syslog TAP::Formatter::Base TAP::Parser::Iterator::Process Test::Builder
    Test::Harness Test2::EventFacet::Trace Test2::Util Tie::File`,
  'Time::HiRes': `
    Benchmark ExtUtils::Install ExtUtils::Manifest File::Copy IPC::Cmd Memoize::Expire Test::Builder
    Test::Harness Test2::API`,
  'Time::Local': 'Net::FTP',
  bytes: `
    Archive::Tar::Constant Compress::Raw::Zlib ExtUtils::MM HTTP::Tiny IO::Compress::Base::Common
    Pod::Man Pod::Text Unicode::Normalize Unicode::UCD charnames`,
  mro: 'Test::Builder',
  overload: `
    ExtUtils::Install ExtUtils::Manifest File::Copy File::stat Filter::Simple Math::BigInt::Calc
    NEXT threads`,
  warnings: `
    B::Deparse Carp Compress::Raw::Zlib Config DynaLoader English Exporter::Heavy File::Basename
    File::Glob File::Map File::Spec::Unix Filter::Util::Call Hash::Util::FieldHash I18N::Langinfo IO
    List::Util MIME::Base64 Math::BigInt::Calc Opcode SelectSaver SelfLoader Socket Sub::Util Symbol
    Test::Builder Unicode::Normalize Unicode::UCD blib builtin bytes charnames less lib locale mro
    open overloading re subs threads utf8`,
};

/** Packages that have no file of their own name. */
const HOMES: Record<string, string> = {
  'File::Spec::Unix': 'File::Spec',
  'Tie::ExtraHash': 'Tie::Hash',
  'Tie::StdHandle': 'Tie::Handle',
  'Tie::StdHash': 'Tie::Hash',
};

const fileOf = (module: string): string => `${module.replaceAll('::', '/')}.pm`;

/** Loads the package if perl would have it by now, and tells whether it did. */
export function loadCompanion(name: string): boolean {
  // A Safe compartment has only what was shared with it, whatever it puts in its `%INC`.
  if (symbolRoot.stash !== mainStash) return false;
  const module = Object.hasOwn(HOMES, name) ? HOMES[name] : name;
  const { hash: loaded } = globIn(mainStash, 'INC');
  if (!Object.hasOwn(LOADED_BY, module) || loaded.exists(fileOf(module))) return false;
  const loaders = LOADED_BY[module].trim().split(/\s+/);
  if (!loaders.some((loader) => loaded.exists(fileOf(loader)))) return false;
  runtimeHooks.requireFile(fileOf(module));
  return true;
}

/** The same for a class, or the name of one that does not exist, and its ancestors. */
export function loadCompanions(start: Stash | string): boolean {
  return (typeof start === 'string' ? [start] : linearize(start)).some(loadCompanion);
}
