<dom xmlns="http://indexdata.com/zebra-2.0">
  <input><marc inputcharset="utf-8"/></input>
  <extract><xslt stylesheet="indexes.xsl"/></extract>
  <retrieve name="stored"/>
</dom>
