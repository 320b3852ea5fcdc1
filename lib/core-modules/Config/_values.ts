// What `%Config` holds. Paths are worked out on each run, since an installation may be moved.

import {
  coreLibraryFolder,
  installationPrefix,
  installationRoot,
  failed,
  platform,
  readFile,
  signalNames,
  signalNumbers,
  siteLibraryFolder,
} from '../../perl/api/packages.ts';
import { architectureName } from '../_pragmas/architecture.ts';

type Settings = Record<string, string | undefined>;

const words = (list: string): string[] => list.trim().split(/\s+/);

/** Gives one value to each of several names. */
function all(names: string, value: string | undefined): Settings {
  return Object.fromEntries(words(names).map((name) => [name, value]));
}

/** The modules that are C in perl and TypeScript here. Test suites look for them by these names. */
const EXTENSIONS = `B Cwd Data/Dumper Devel/Peek Digest/MD5 Digest/SHA Encode Fcntl File/Glob Filter/Util/Call
  Hash/Util I18N/Langinfo IO List/Util MIME/Base64 Opcode POSIX PerlIO/encoding PerlIO/scalar
  SDBM_File Socket Storable Sys/Hostname Time/HiRes Time/Piece Unicode/Normalize attributes mro re`;
const PURE_EXTENSIONS = 'Carp Errno Exporter File/Find File/Temp IPC/Open3 Safe base constant';

const AVAILABLE = `bin_ELF default_inc_excludes_dot fflushNULL prototype use64bitall use64bitint
  uselargefiles useperlio i_fcntl i_grp i_langinfo i_pwd i_unistd i_dirent i_locale i_sysstat
  d_access d_acosh d_alarm d_asinh d_atanh d_cbrt d_chown d_copysign d_crypt d_difftime
  d_double_has_inf d_double_has_nan d_double_has_negative_zero d_double_has_subnormals d_dup2 d_erf
  d_erfc d_exp2 d_expm1 d_fchdir d_fchmod d_fchown d_fcntl d_fdim d_flock d_fmax d_fmin d_fork
  d_fpclassify d_fsync d_futimes d_getcwd d_getgrent d_getgrps d_gethname d_getlogin d_getpgid
  d_getpgrp d_getppid d_getprior d_getpwent d_gettimeod d_grpasswd d_hypot d_ilogb d_isfinite d_isinf
  d_isnan d_killpg d_lchown d_lgamma d_link d_log1p d_log2 d_logb d_longlong d_lrint d_lround
  d_lstat d_mkdir d_mkfifo d_mktime d_nan d_nanosleep d_nearbyint d_nextafter d_nl_langinfo d_pause
  d_pipe d_poll d_pwgecos d_pwpasswd d_quad d_readdir d_readlink d_remainder d_rename d_rewinddir
  d_rint d_rmdir d_round d_scalbn d_seekdir d_select d_setlocale d_setprior d_sigaction d_signbit
  d_sigprocmask d_socket d_sockpair d_statblks d_strerror d_strftime d_strtod d_strtol d_strtoul
  d_symlink d_telldir d_tgamma d_time d_times d_trunc d_truncate d_tzname d_umask d_uname d_usleep
  d_wait4 d_waitpid d_unlinkat d_renameat d_fchmodat d_linkat d_dirfd d_longdbl
  d_getpbyname d_getpbynumber d_getsbyname d_getsbyport d_gethbyname d_gethbyaddr d_getnbyname
  d_getnbyaddr d_setpgid d_setpgrp d_syscall d_mblen d_mbtowc d_wctomb d_siginfo_si_pid
  d_siginfo_si_uid i_syswait d_double_style_ieee usemallocwrap`;

const UNAVAILABLE = `ebcdic multiarch usecrosscompile usedevel usedl usedtrace useithreads
  uselongdouble usemorebits usemultiplicity usequadmath usesocks usesitecustomize usethreads
  use5005threads usevendorprefix userelocatableinc d_chroot d_csh d_dosuid d_msg d_pseudofork d_sem
  d_shm d_fegetround d_nv_preserves_uv d_vendorlib d_vendorarch d_vendorbin`;

const EMPTY = `_exe exe_ext cc ccflags cppflags ccname ccversion gccversion ld ldflags lddlflags libc
  libs libpth libperl perllibs optimize config_args dynamic_ext inc_version_list otherlibdirs
  man1dir man3dir man1direxp man3direxp installman1dir installman3dir installsiteman1dir
  installsiteman3dir siteman1direxp siteman3direxp vendorlib vendorlibexp vendorarch vendorarchexp
  vendorprefix vendorprefixexp vendorbin installvendorlib installvendorarch installvendorbin
  installvendorscript perl_patchlevel mydomain cf_email`;

function versions(): Settings {
  return {
    ...all('PERL_REVISION PERL_API_REVISION api_revision revision', '5'),
    ...all('PERL_VERSION PERL_API_VERSION PATCHLEVEL api_version patchlevel', '36'),
    ...all('PERL_SUBVERSION PERL_API_SUBVERSION SUBVERSION api_subversion subversion', '0'),
    ...all('version api_versionstring', '5.36.0'),
    version_patchlevel_string: 'version 36 subversion 0',
    baserev: '5.0',
    package: 'perl5',
    cf_by: 'perl-ts',
  };
}

function dataTypes(): Settings {
  return {
    ...all('charsize i8size u8size', '1'),
    ...all('shortsize i16size u16size quadkind', '2'),
    ...all('intsize i32size u32size uidsize gidsize', '4'),
    ...all('ivsize uvsize nvsize longsize longlongsize ptrsize doublesize lseeksize', '8'),
    ...all('sizesize i64size u64size alignbytes charbits st_ino_size st_dev_size', '8'),
    ...all('st_ino_sign st_dev_sign uidsign gidsign', '1'),
    ...all('nvmantbits doublemantbits', '52'),
    ...all('ivtype quadtype i64type', 'long'),
    ...all('uvtype uquadtype u64type', 'unsigned long'),
    nvtype: 'double',
    lseektype: 'off_t',
    ...all('doublekind longdblkind', '3'),
    longdblsize: '16',
    doubleinfbytes: '0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xf0, 0x7f',
    doublenanbytes: '0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xf8, 0xff',
    byteorder: '12345678',
    nv_preserves_uv_bits: '53',
    nv_overflows_integers_at: '256.0*256.0*256.0*256.0*256.0*256.0*2.0*2.0*2.0*2.0*2.0',
    ivdformat: '"ld"',
    uvuformat: '"lu"',
    randbits: '48',
    randfunc: 'Perl_drand48',
    selectminbits: '64',
    sGMTIME_max: '67768036191676799',
    sGMTIME_min: '-62167219200',
    sLOCALTIME_max: '67768036191676799',
    sLOCALTIME_min: '-62167219200',
  };
}

function paths(): Settings {
  const [root, prefix] = [installationRoot(), installationPrefix()];
  const withVariants = (names: string, path: string): Settings =>
    all(names.replace(/\S+/g, '$& $&exp install$&'), path);
  return {
    ...withVariants('privlib archlib', coreLibraryFolder()),
    ...withVariants('sitelib sitearch', siteLibraryFolder()),
    ...withVariants('prefix siteprefix', prefix),
    ...withVariants('sitebin sitescript', `${prefix}/bin`),
    ...withVariants('bin', `${root}/bin`),
    ...all('scriptdir scriptdirexp installscript', `${prefix}/bin`),
    perlpath: `${root}/bin/perl`,
    startperl: `#!${root}/bin/perl`,
  };
}

function system(): Settings {
  const release = readFile('/proc/sys/kernel/osrelease');
  const numbered = signalNames().map((signal, number): [string, number] => [signal, number]);
  const aliases = [...signalNumbers()].filter(([signal]) => !signalNames().includes(signal));
  const signals = [...numbered, ...aliases];
  return {
    ...Object.fromEntries(
      words('awk cat chmod cp grep make mkdir perl rm sed touch').map((it) => [it, it]),
    ),
    ...all('sh targetsh', '/bin/sh'),
    ...all('so dlext', 'so'),
    ...all('afs useshrplib', 'false'),
    ...all('useopcode useposix', 'true'),
    ...all('archname myarchname', architectureName()),
    osname: platform().system,
    osvers: failed(release) ? '' : release.trim(),
    usemymalloc: 'n',
    dlsrc: 'dl_none.xs',
    path_sep: ':',
    startsh: '#!/bin/sh',
    sharpbang: '#!',
    lns: 'ln -s',
    pager: 'less',
    eunicefix: ':',
    obj_ext: '.o',
    lib_ext: '.a',
    man1ext: '1',
    man3ext: '3',
    eagain: 'EAGAIN',
    installstyle: 'lib',
    ldlibpthname: 'LD_LIBRARY_PATH',
    sig_name: `${signals.map(([signal]) => signal).join(' ')} `,
    sig_num: `${signals.map(([, number]) => number).join(' ')} `,
    sig_count: `${numbered.length}`,
    sig_size: `${signals.length}`,
  };
}

export function configValues(): Map<string, string | undefined> {
  const extensions = words(`${EXTENSIONS} ${PURE_EXTENSIONS}`).join(' ');
  const settings: Settings = {
    ...all(AVAILABLE, 'define'),
    ...all(UNAVAILABLE, undefined),
    ...all(EMPTY, ''),
    ...all('extensions known_extensions', extensions),
    static_ext: words(EXTENSIONS).join(' '),
    nonxs_ext: PURE_EXTENSIONS,
    ...versions(),
    ...dataTypes(),
    ...paths(),
    ...system(),
  };
  return new Map(
    Object.keys(settings)
      .toSorted()
      .map((name) => [name, settings[name]]),
  );
}
