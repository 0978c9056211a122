<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:marc="http://www.loc.gov/MARC21/slim" xmlns:zebra="http://indexdata.com/zebra-2.0">
  <xsl:template match="text()"/>
  <xsl:template match="marc:record">
    <zebra:record><xsl:apply-templates/></zebra:record>
  </xsl:template>
  <xsl:template match="marc:controlfield[@tag='001']">
    <zebra:index name="Local-number:w"><xsl:value-of select="."/></zebra:index>
  </xsl:template>
  <!-- Cancelled numbers too, as the agencies do: Pavé must tell such a hit from a true one. -->
  <xsl:template match="marc:datafield[@tag='010']/marc:subfield[@code='a' or @code='z']">
    <zebra:index name="ISBN:w"><xsl:value-of select="translate(., '-', '')"/></zebra:index>
  </xsl:template>
</xsl:stylesheet>
