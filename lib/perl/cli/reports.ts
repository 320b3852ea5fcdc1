// What -v, -V and -h print.

const SWITCH_HELP = `\
  -0[octal]         set the input record separator ($/); NUL by default
  -a                split each line into @F (implies -n)
  -C[number/list]   treat standard streams, files or arguments as UTF-8
  -c                compile the program, but do not run it
  -d:Module         run the program under Devel::Module
  -e program        a line of the program; may be repeated
  -E program        the same, with every optional feature turned on
  -F/pattern/       the pattern on which -a splits (implies -a)
  -g                read each file as one record
  -i[extension]     edit the files of <> in place, with a backup if an extension is given
  -Idirectory       search this directory for modules first
  -l[octal]         chomp each line read, and end each print with a line ending
  -[mM][-]module    "use" or "no" a module before the program
  -n                run the program once for each line of input
  -p                the same, and print each line afterwards
  -s                turn switches after the program's name into variables
  -S                look for the program on PATH
  -t                warn about unsafe uses of tainted data
  -T                die at unsafe uses of tainted data
  -U                allow unsafe operations
  -v                show the version
  -V[:name]         show the configuration, or one value of it
  -w                turn on warnings where the program does not choose
  -W                turn on all warnings everywhere
  -x[directory]     skip text before the #!perl line, and change to the directory
  -X                turn off all warnings everywhere
`;

export const helpText = (perl: string): string =>
  `\nUsage: ${perl} [switches] [--] [programfile] [arguments]\n${SWITCH_HELP}\n`;

// Scripts search this for the version, so its first line has perl's form.
export const versionText = (archname: string): string => `
This is perl 5, version 36, subversion 0 (v5.36.0) built for ${archname}
(perl-ts, an independent implementation in TypeScript, under the MIT licence)

Perl itself is Copyright 1987-2022, Larry Wall, and is offered under the
Artistic License or the GNU General Public License.

The language is documented at https://perldoc.perl.org/5.36.0/.

`;

const FULL_CONFIGURATION = `
  print Config::myconfig(), "Characteristics of this binary (from libperl): \\n",
    "  Compile-time options:\\n", map("    $_\\n", Config::bincompat_options()),
    "  Built under $^O\\n";
  my @set = map qq(    $_="$ENV{$_}"\\n), sort grep /^PERL/, keys %ENV;
  print @set ? "  %ENV:\\n" : (), @set, "  \\@INC:\\n", map "    $_\\n", @INC;`;

/** The program that -V stands for, with or without a name to look up. */
export function configurationProgram(query: string | undefined): string {
  const report = query === undefined ? FULL_CONFIGURATION : `Config::config_vars(qw\0${query}\0);`;
  return `use Config (); ${report}`;
}
