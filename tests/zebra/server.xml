<yazgfs>
  <server>
    <config>zebra.cfg</config>
    <cql2rpn>cql.properties</cql2rpn>
    <retrievalinfo>
      <retrieval syntax="xml" name="unimarc"><backend syntax="xml" name="stored"/></retrieval>
      <retrieval syntax="xml" name="unimarcxchange">
        <backend syntax="xml" name="stored">
          <marc inputformat="xml" inputcharset="utf-8" outputformat="marcxchange" outputcharset="utf-8"/>
        </backend>
      </retrieval>
    </retrievalinfo>
  </server>
</yazgfs>
