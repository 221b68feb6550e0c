# Copies a launcher, adding to its manifest that its code page is UTF-8. Without that, a letter
# outside the system's own code page is lost from every argument and from the launcher's own path.
# The manifest must keep its length, so its empty elements are written the short way.
use strict;
use warnings;

binmode STDIN;
binmode STDOUT;
my $launcher = do { local $/; <STDIN> };
my $setting = '<activeCodePage xmlns="http://schemas.microsoft.com/SMI/2019/WindowsSettings">UTF-8</activeCodePage>';

$launcher =~ m{<assembly\b.*?</assembly>}s or die "The launcher has no manifest.\n";
my ($manifest, $start, $length) = ($&, $-[0], length $&);
if ($manifest !~ /activeCodePage/) {
  $manifest =~ s{(<([\w:]+)\b[^<>]*)></\2>}{$1/>}g;
  $manifest =~ s{>\s+<}{><}g;
  $manifest =~ s{(?=</(\w+:)?windowsSettings>)}{$setting} && length $manifest <= $length
    or die "This JDK's launcher has no room for the UTF-8 setting. Use a JDK 17.\n";
  substr($launcher, $start, $length) = pack "A$length", $manifest;
}
print $launcher;
