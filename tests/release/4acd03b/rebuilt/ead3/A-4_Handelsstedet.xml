<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="http://ead3.archivists.org/schema/">
  <control>
    <recordid></recordid>
    <filedesc>
      <titlestmt>
        <titleproper altrender="fondsgraph: supplied=yes">Handelsstedet</titleproper>
      </titlestmt>
    </filedesc>
    <maintenancestatus altrender="fondsgraph: supplied=yes" value="derived"/>
    <maintenanceagency>
      <agencyname altrender="fondsgraph: supplied=yes"></agencyname>
    </maintenanceagency>
    <maintenancehistory>
      <maintenanceevent>
        <eventtype value="derived"/>
        <eventdatetime standarddatetime="2023-11-14">2023-11-14</eventdatetime>
        <agenttype value="machine"/>
        <agent>fondsgraph 0.1.0</agent>
        <eventdescription>Rebuilt from RiC-O.</eventdescription>
      </maintenanceevent>
    </maintenancehistory>
  </control>
  <archdesc level="fonds" id="A-4">
    <did>
      <unitid>A-4</unitid>
      <unittitle>Handelsstedet</unittitle>
      <unitdatestructured>
        <daterange>
          <fromdate standarddate="1890">1890</fromdate>
          <todate standarddate="1930">1930</todate>
        </daterange>
      </unitdatestructured>
    </did>
    <odd audience="internal">
      <p>HEMMELIG pris</p>
    </odd>
    <controlaccess>
      <subject>
        <part>Handel</part>
      </subject>
      <subject>
        <part>Tørrfisk</part>
      </subject>
    </controlaccess>
    <dsc>
      <c level="series" id="A-4-1">
        <did>
          <unitid>A-4-1</unitid>
          <unittitle>Kassabøker</unittitle>
          <unitdatestructured>
            <daterange>
              <fromdate standarddate="1890">1890</fromdate>
              <todate standarddate="1910">1910</todate>
            </daterange>
          </unitdatestructured>
        </did>
      </c>
      <c level="series" id="A-4-2" audience="internal">
        <did>
          <unitid>A-4-2</unitid>
          <unittitle>HEMMELIG gjeld</unittitle>
          <unitdatestructured>
            <daterange>
              <fromdate standarddate="1911">1911</fromdate>
              <todate standarddate="1930">1930</todate>
            </daterange>
          </unitdatestructured>
        </did>
      </c>
    </dsc>
  </archdesc>
</ead>
