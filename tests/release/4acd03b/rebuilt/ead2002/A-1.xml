<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid countrycode="NO" mainagencycode="NO-LYV">A-1</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Katalog over Ingrid Tøftøys arkiv</titleproper>
      </titlestmt>
      <notestmt>
        <note altrender="fondsgraph: kind=agency_name; label=" label="Agency name">
          <p>Lyngvær arkiv</p>
        </note>
      </notestmt>
    </filedesc>
    <profiledesc>
      <creation>Ordnet <date normal="2022-06-14">14. juni 2022</date></creation>
    </profiledesc>
    <revisiondesc>
      <change altrender="fondsgraph: event_type=derived; performer_type=machine">
        <date normal="2023-11-14">2023-11-14</date>
        <item altrender="fondsgraph: kind=performer">fondsgraph 0.1.0</item>
        <item>Rebuilt from a partial RiC-O graph, which leaves out what is not public.</item>
      </change>
    </revisiondesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>A-1</unitid>
      <unittitle>Fyrvokterens papirer</unittitle>
      <unitdate normal="1920/1975">ca. 1920–1975</unitdate>
      <origination>
        <persname authfilenumber="P-7">Tøftøy, Ingrid</persname>
      </origination>
      <repository>
        <corpname>Lyngvær arkiv</corpname>
      </repository>
      <langmaterial><language langcode="nob">Bokmål</language></langmaterial>
      <physdesc>
        <extent>0,4 hyllemeter</extent>
      </physdesc>
    </did>
    <bioghist>
      <p>Hun skrev i <title render="italic">Lyngvær Tidende</title>.</p>
    </bioghist>
    <odd>
      <p>Ordnet etter emne.</p>
    </odd>
    <controlaccess>
      <subject>Fyrvesen</subject>
      <geogname>Lyngvær</geogname>
    </controlaccess>
    <dsc>
      <c level="series" id="s1">
        <did>
          <unitid>F</unitid>
          <unittitle>Vaktjournaler</unittitle>
          <unitdate normal="1920/1929">1920-årene</unitdate>
        </did>
        <accessrestrict>
          <p>Bare på lesesalen.</p>
        </accessrestrict>
        <c level="file">
          <did>
            <unitid>F 1/å</unitid>
            <unittitle>Stormen</unittitle>
            <unitdate normal="1924-05-17">17. mai 1924</unitdate>
            <container type="boks">1</container>
            <dao xlink:type="simple" xlink:href="https://filer.example/stormen.pdf"/>
          </did>
          <controlaccess>
            <persname>Brekkan, Olav</persname>
          </controlaccess>
        </c>
        <c level="otherlevel" otherlevel="stykke" id="fl">
          <did>
            <unittitle>Flaskepost</unittitle>
          </did>
        </c>
        <c level="item">
          <did>
            <unittitle>Løst ark</unittitle>
          </did>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
