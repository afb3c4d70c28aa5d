<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="http://ead3.archivists.org/schema/">
  <control>
    <recordid>A-3</recordid>
    <filedesc>
      <titlestmt>
        <titleproper altrender="fondsgraph: supplied=yes">Loslagets fellesdisk</titleproper>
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
  <archdesc level="fonds">
    <did>
      <unitid>A-3</unitid>
      <unittitle>Loslagets fellesdisk</unittitle>
      <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
      <physdescstructured physdescstructuredtype="materialtype" coverage="whole" altrender="fondsgraph: coverage=; size=36">
        <quantity>3</quantity>
        <unittype>filer</unittype>
      </physdescstructured>
    </did>
    <dsc>
      <c level="subfonds" id="pa925799cfc06f84e">
        <did>
          <unitid localtype="path" audience="internal">01 Styret</unitid>
          <unittitle>Styrets møter</unittitle>
          <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
          <physdescstructured physdescstructuredtype="materialtype" coverage="whole" altrender="fondsgraph: coverage=; size=17">
            <quantity>1</quantity>
            <unittype>fil</unittype>
          </physdescstructured>
        </did>
        <odd altrender="fondsgraph: heading=; kind=classification; notation=01">
          <head>Classification</head>
          <p>01 Styrets møter</p>
        </odd>
        <c level="subseries" id="p7727ae51c234612a">
          <did>
            <unitid localtype="path" audience="internal">01 Styret/2010</unitid>
            <unittitle>2010</unittitle>
            <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
            <physdescstructured physdescstructuredtype="materialtype" coverage="whole" altrender="fondsgraph: coverage=; size=17">
              <quantity>1</quantity>
              <unittype>fil</unittype>
            </physdescstructured>
          </did>
          <c level="item" id="p6fd0326c28189cb9">
            <did>
              <unitid localtype="path" audience="internal">01 Styret/2010/Referat.txt</unitid>
              <unittitle>Referat.txt</unittitle>
              <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
              <dao label="Referat.txt" href="01 Styret/2010/Referat.txt" altrender="fondsgraph: media_type=text/plain; sha256=87eef7f2b0c0bb08b36681086fa36885ed7c533c9f05e9f371a598c65d9965a4; size=17" daotype="borndigital" audience="internal"/>
            </did>
          </c>
        </c>
      </c>
      <c level="series" id="pe4047f67c1aad44a">
        <did>
          <unitid localtype="path">05 Medlemmer</unitid>
          <unittitle>Medlemmer</unittitle>
          <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
          <physdescstructured physdescstructuredtype="materialtype" coverage="whole" altrender="fondsgraph: coverage=; size=10">
            <quantity>1</quantity>
            <unittype>fil</unittype>
          </physdescstructured>
        </did>
        <odd altrender="fondsgraph: heading=; kind=classification; notation=05">
          <head>Classification</head>
          <p>05 Medlemmer</p>
        </odd>
        <c level="file" id="p93e5de2f1bfbf0a5" audience="internal">
          <did>
            <unitid localtype="path">05 Medlemmer/Klager</unitid>
            <unittitle>Klager</unittitle>
            <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
            <physdescstructured physdescstructuredtype="materialtype" coverage="whole" altrender="fondsgraph: coverage=; size=10">
              <quantity>1</quantity>
              <unittype>fil</unittype>
            </physdescstructured>
          </did>
          <c level="item" id="p203a5a3d28d771d9">
            <did>
              <unitid localtype="path">05 Medlemmer/Klager/HEMMELIG klage.txt</unitid>
              <unittitle>HEMMELIG klage.txt</unittitle>
              <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
              <dao label="HEMMELIG klage.txt" href="05 Medlemmer/Klager/HEMMELIG klage.txt" altrender="fondsgraph: media_type=text/plain; sha256=d6d8296f6a6c8d854aaedc4ea32a36c93acc5feba061853e30ec0e9d042dc4fb; size=10" daotype="borndigital"/>
            </did>
          </c>
        </c>
      </c>
      <c level="series" id="p2091b0bb9f66b53d">
        <did>
          <unitid localtype="path">Diverse</unitid>
          <unittitle>Diverse</unittitle>
          <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
          <physdescstructured physdescstructuredtype="materialtype" coverage="whole" altrender="fondsgraph: coverage=; size=9">
            <quantity>1</quantity>
            <unittype>fil</unittype>
          </physdescstructured>
        </did>
        <c level="item" id="p77a6b54701c39f14">
          <did>
            <unitid localtype="path">Diverse/Sang.txt</unitid>
            <unittitle>Sang.txt</unittitle>
            <unitdate certainty="uncertain" normal="2023-11-14">2023-11-14</unitdate>
            <dao label="Sang.txt" href="Diverse/Sang.txt" altrender="fondsgraph: media_type=text/plain; sha256=3f01afb71a2bde2beeeec30aeb972e4a9e34ed86bc12dfc7de1dbad732179828; size=9" daotype="borndigital"/>
          </did>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
