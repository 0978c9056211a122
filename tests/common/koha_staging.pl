# usage: koha_staging.pl FILE iso2709|marcxml [all | NUMBER...]
#
# Takes each UNIMARC record along the path of Koha's staging, with the parsers that Koha uses: read, stored as ISO 2709,
# read back, written as XML. Dies if a field changes on the way, and prints the number of records.
# The records named after the format are not UNIMARC, and are only counted.
use strict;
use warnings;
use MARC::File::USMARC;
use MARC::File::XML (BinaryEncoding => 'utf8', RecordFormat => 'UNIMARC');
use MARC::Record;

my ($path, $format, @others) = @ARGV;
my $count = 0;
binmode STDERR, ':utf8';

sub lines {
    my ($record) = @_;
    return map {
        $_->is_control_field
            ? $_->tag . ' ' . $_->data
            : join '$', $_->tag . $_->indicator(1) . $_->indicator(2), map { join '', @$_ } $_->subfields
    } $record->fields;
}

# A UNIMARC leader does not say UTF-8, so the parser gives bytes, which Koha then decodes.
sub from_iso2709 {
    my ($bytes) = @_;
    utf8::encode($bytes) if utf8::is_utf8($bytes);
    substr($bytes, 9, 1) = 'a';
    return MARC::Record->new_from_usmarc($bytes);
}

sub assert_same {
    my ($step, $before, $record) = @_;
    my @after = lines($record);
    die "record $count, $step: ", scalar @$before, ' fields became ', scalar @after, "\n" if @after != @$before;
    for my $index (0 .. $#after) {
        die "record $count, $step: $before->[$index] became $after[$index]\n" if $after[$index] ne $before->[$index];
    }
}

open my $file, '<:raw', $path or die "$path: $!";
my $content = do { local $/; <$file> };
for my $source ($format eq 'marcxml' ? $content =~ m{<record\b.*?</record>}gs : $content =~ /[^\x1d]+\x1d/g) {
    $count++;
    next if grep { $_ eq 'all' || $_ eq $count } @others;
    my $leader = $format eq 'marcxml' ? ($source =~ m{<leader>(.*?)</leader>}s)[0] : $source;
    # The parser looks for the character set at another position of an authority's 100. Some systems put an
    # authority's type on bibliographic records, with no kind of entity at position 9.
    my $flavour = $leader =~ /^.{6}[xyz]..[a-z]/ ? 'UNIMARCAUTH' : 'UNIMARC';
    my $record = $format eq 'marcxml' ? MARC::Record->new_from_xml($source, 'UTF-8', $flavour) : from_iso2709($source);
    my @read = lines($record);
    # The parsers leave out what they cannot read, so the fields are counted in the source too.
    my $fields = $format eq 'marcxml' ? () = $source =~ /<(?:control|data)field\b/g : ($source =~ tr/\x1e//) - 1;
    die "record $count: $fields fields were read as ", scalar @read, "\n" if @read != $fields;
    $record->encoding('UTF-8');
    my $stored = from_iso2709($record->as_usmarc);
    assert_same('stored', \@read, $stored);
    assert_same('as XML', \@read, MARC::Record->new_from_xml($stored->as_xml($flavour), 'UTF-8', $flavour));
}
print "$count\n";
