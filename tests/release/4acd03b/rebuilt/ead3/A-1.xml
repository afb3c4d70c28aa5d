<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="http://ead3.archivists.org/schema/">
  <control>
    <recordid>A-1</recordid>
    <filedesc>
      <titlestmt>
        <titleproper>Katalog over Ingrid Tøftøys arkiv</titleproper>
      </titlestmt>
    </filedesc>
    <maintenancestatus altrender="fondsgraph: supplied=yes" value="derived"/>
    <maintenanceagency countrycode="NO">
      <agencycode>NO-LYV</agencycode>
      <agencyname>Lyngvær arkiv</agencyname>
    </maintenanceagency>
    <maintenancehistory>
      <maintenanceevent>
        <eventtype value="created"/>
        <eventdatetime standarddatetime="2022-06-14">14. juni 2022</eventdatetime>
        <agenttype value="unknown"/>
        <agent></agent>
        <eventdescription>Ordnet 14. juni 2022</eventdescription>
      </maintenanceevent>
      <maintenanceevent>
        <eventtype value="derived"/>
        <eventdatetime standarddatetime="2023-11-14">2023-11-14</eventdatetime>
        <agenttype value="machine"/>
        <agent>fondsgraph 0.1.0</agent>
        <eventdescription>Rebuilt from RiC-O.</eventdescription>
      </maintenanceevent>
    </maintenancehistory>
  </control>
  <archdesc level="fonds">
    <did>
      <unitid>A-1</unitid>
      <unittitle>Fyrvokterens papirer</unittitle>
      <unitdate normal="1920/1975">ca. 1920–1975</unitdate>
      <origination>
        <persname identifier="P-7">
          <part>Tøftøy, Ingrid</part>
        </persname>
      </origination>
      <repository>
        <corpname>
          <part>Lyngvær arkiv</part>
        </corpname>
      </repository>
      <langmaterial>
        <language langcode="nob">Bokmål</language>
      </langmaterial>
      <physdesc altrender="fondsgraph: kind=extent">0,4 hyllemeter</physdesc>
    </did>
    <bioghist>
      <p>Hun skrev i <title render="italic"><part>Lyngvær Tidende</part></title>.</p>
    </bioghist>
    <custodhist audience="internal">
      <p>Lå på et HEMMELIG loft.</p>
    </custodhist>
    <acqinfo audience="internal">
      <p>Gitt av en HEMMELIG giver.</p>
    </acqinfo>
    <odd>
      <p>Ordnet etter emne.</p>
    </odd>
    <controlaccess>
      <subject>
        <part>Fyrvesen</part>
      </subject>
      <geogname>
        <part>Lyngvær</part>
      </geogname>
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
            <container localtype="boks">1</container>
            <dao href="https://filer.example/stormen.pdf" daotype="unknown"/>
          </did>
          <controlaccess>
            <persname>
              <part>Brekkan, Olav</part>
            </persname>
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
      <c level="series" id="s2" audience="internal">
        <did>
          <unittitle>HEMMELIG dagbok</unittitle>
        </did>
      </c>
      <c level="series" id="s3" audience="internal">
        <did>
          <unittitle>HEMMELIG brevsamling</unittitle>
        </did>
      </c>
    </dsc>
  </archdesc>
</ead>
