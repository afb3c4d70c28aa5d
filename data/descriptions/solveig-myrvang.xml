<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented personal papers in EAD 2002, with dates as people write them. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid countrycode="NO" mainagencycode="NO-NVB">NVB-A-1002</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Katalog over Solveig Myrvangs arkiv</titleproper>
      </titlestmt>
    </filedesc>
    <profiledesc>
      <creation>Ordnet <date>14. juni 2022</date></creation>
    </profiledesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>A-1002</unitid>
      <unittitle>Solveig Myrvang</unittitle>
      <unitdate>ca. 1945–2005</unitdate>
      <origination><persname authfilenumber="NVB-P-0007">Myrvang, Solveig</persname></origination>
      <physdesc><extent>0,6 hyllemeter</extent></physdesc>
      <langmaterial><language langcode="nob">Bokmål</language></langmaterial>
    </did>
    <bioghist>
      <head>Om arkivskaperen</head>
      <p>Solveig Myrvang skrev fast i <title render="italic">Nordvik Arbeiderblad</title>.</p>
      <chronlist>
        <chronitem><date>1949</date><event>Begynner på Kullkaia</event></chronitem>
        <chronitem><date>1968</date><event>Velges til leder av havnearbeiderforeningen</event></chronitem>
      </chronlist>
    </bioghist>
    <acqinfo audience="internal">
      <p>Gitt av datteren, som vil være anonym.</p>
    </acqinfo>
    <controlaccess>
      <subject>Likelønn</subject>
      <subject>Fagforeninger</subject>
      <geogname authfilenumber="https://steder.example/nordvik">Nordvik</geogname>
    </controlaccess>
    <dsc>
      <c01 level="series">
        <did><unitid>F</unitid><unittitle>Taler og manuskripter</unittitle><unitdate>1960-årene</unitdate></did>
        <c02 level="file">
          <did>
            <unitid>F-0001</unitid>
            <unittitle>Tale på Torget</unittitle>
            <unitdate>1. mai 1969</unitdate>
            <container type="boks">1</container>
          </did>
          <scopecontent><p>Om lik lønn i havna. <extref xlink:href="https://nordvik.example/filer/tale.mp3">Hør opptaket</extref>.</p></scopecontent>
          <controlaccess><subject>Likelønn</subject></controlaccess>
        </c02>
      </c01>
      <c01 level="series">
        <did><unitid>G</unitid><unittitle>Brev</unittitle><unitdate>høsten 1945 til mars 2005</unitdate></did>
        <c02 level="file">
          <did><unitid>G-0001</unitid><unittitle>Brev fra havnearbeidere i Århus &amp; Göteborg</unittitle><unitdate>udatert</unitdate></did>
        </c02>
      </c01>
    </dsc>
  </archdesc>
</ead>
