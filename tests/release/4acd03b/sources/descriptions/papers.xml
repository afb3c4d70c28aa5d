<?xml version="1.0" encoding="UTF-8"?>
<!-- All people and places in these sources are invented. What is not public has the word HEMMELIG. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid countrycode="NO" mainagencycode="NO-LYV">A-1</eadid>
    <filedesc><titlestmt><titleproper>Katalog over Ingrid Tøftøys arkiv</titleproper></titlestmt></filedesc>
    <profiledesc><creation>Ordnet <date normal="2022-06-14">14. juni 2022</date></creation></profiledesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>A-1</unitid>
      <unittitle>Fyrvokterens papirer</unittitle>
      <unitdate normal="1920/1975">ca. 1920–1975</unitdate>
      <origination><persname authfilenumber="P-7">Tøftøy, Ingrid</persname></origination>
      <physdesc><extent>0,4 hyllemeter</extent></physdesc>
      <langmaterial><language langcode="nob">Bokmål</language></langmaterial>
    </did>
    <bioghist><p>Hun skrev i <title render="italic">Lyngvær Tidende</title>.</p></bioghist>
    <acqinfo audience="internal"><p>Gitt av en HEMMELIG giver.</p></acqinfo>
    <custodhist><p>Lå på et HEMMELIG loft.</p></custodhist>
    <odd><p>Ordnet etter emne.</p></odd>
    <controlaccess>
      <subject>Fyrvesen</subject>
      <geogname>Lyngvær</geogname>
    </controlaccess>
    <dsc>
      <c01 level="series" id="s1">
        <did><unitid>F</unitid><unittitle>Vaktjournaler</unittitle><unitdate>1920-årene</unitdate></did>
        <accessrestrict><p>Bare på lesesalen.</p></accessrestrict>
        <c02 level="file">
          <did>
            <unitid>F 1/å</unitid>
            <unittitle>Stormen</unittitle>
            <unitdate>17. mai 1924</unitdate>
            <container type="boks">1</container>
            <dao xlink:href="https://filer.example/stormen.pdf"/>
          </did>
          <controlaccess><persname>Brekkan, Olav</persname></controlaccess>
        </c02>
        <c02 level="stykke" id="fl"><did><unittitle>Flaskepost</unittitle></did></c02>
        <c02 level="item"><did><unittitle>Løst ark</unittitle></did></c02>
      </c01>
      <c01 level="series" id="s2" audience="internal"><did><unittitle>HEMMELIG dagbok</unittitle></did></c01>
      <c01 level="series" id="s3"><did><unittitle>HEMMELIG brevsamling</unittitle></did></c01>
    </dsc>
  </archdesc>
</ead>
