<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>The Vnluckie Trauailer</title></titleStmt>
      <publicationStmt><p>A made-up sample.</p></publicationStmt>
      <sourceDesc><p>None.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="eng">
    <body>
      <div type="scene" n="1">
        <stage>Enter the Hoſt.</stage>
        <sp>
          <speaker>Host.</speaker>
          <l>The gouer<g ref="char:EOLhyphen"/>nour is <hi>gone</hi> to bed,</l>
          <l>And all ma<g ref="char:cmbAbbrStroke">̄</g>kind may sl<gap extent="1 letter"><desc>•</desc></gap>ep.</l>
        </sp>
      </div>
    </body>
  </text>
</TEI>
