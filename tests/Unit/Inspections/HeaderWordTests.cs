using Integrity.Engineering;
using Integrity.Import.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>Headers and feature names as reports spell them. The lists are model-written.</summary>
public class HeaderWordTests
{
    [Theory]
    [InlineData("clock", "165 / 5:30", "Orientation [deg / o'clock]|Orientation (Deg/Clock)|Orientation [o'clock]|Orientation (hrs:mins)|"
        + "Circ. Position (h:mm)|Peak Orientation (hh:mm)|O'Clock Orientation|Feature Orientation (clock)|Clock Pos.|"
        + "Orientation, TDC [hh:mm]|"
        + "Orientation (o'clock position)|Pos. horaria [hh:mm]|Угл. положение [ч:мин]|时钟方位（时:分）|Rotation (hh:mm)")]
    [InlineData("distance", "1250.5", "Abs. Distance, m.|Absolute Distance (metres)|ILI Wheel Count [ft.]|Log distance [m]|Odometer (ft)|"
        + "ILI Chainage (m)|Dist. from Launch (m)|Distance from Launcher [ft]|Feature Start Distance (m)|Absolute Odometer [ft]|"
        + "Inspection Distance (m)|Tool Chainage (m)|dist. del registro [m]|Дист. по одометру, м|检测里程/m|ODO (m)|Slack Chainage (m)")]
    [InlineData("upstream-offset", "3.2", "Dist. to US Girth Weld (m)|Distance to U/S GW [ft]|Up weld dist [m]|Relative Distance (metres)|"
        + "Distance from Upstream Weld (ft)|U/S Weld Dist (ft)|Dist to Ref. GWD (m)|Dist. USGW (m)|a sold. ref. [m]|"
        + "Расст. от попер. шва, м")]
    [InlineData("joint", "120",
        "Upstream Girth Weld|Joint #|GWD No.|US Weld Number|Pipe No.|Spool No.|U/S GW #|no. de junta|Номер трубы|Weld ID")]
    [InlineData("joint-length", "12.1",
        "Joint Length (m)|L joint [m]|Jt. Len. [ft]|Joint / component length [m]|long. de junta [m]|Дл. трубы, м")]
    [InlineData("depth", "35", "Peak Depth (%wt)|d (peak) %|Metal Loss Depth [%]|Max. Depth (% of WT)|Depth (% NWT)|% Depth|Wall Loss (%)|"
        + "ML Depth %|Peak Depth, % t|Depth (%WT or %OD)|Predicted Depth (%)|% Metal Loss|Prof. máx. [%]|Глуб., % от ТС|Max %WT|"
        + "Penetration (%)|Depth [% of nominal wall thickness]|Depth/Height (%)")]
    [InlineData("dent-depth", "2.5",
        "% of OD Restriction|Dent Depth [%]|ID Reduction [%]|Depth (%OD)|Deformation Depth (% OD)|Max. ID Reduction [%]|"
        + "Geometry Depth (%)|Dent (% of OD)")]
    [InlineData("length", "40",
        "Axial Length (mm)|Len. (in)|L [mm]|Anomaly Length [in.]|Long. [mm]|Longitud (mm)|Overall Length (mm)|Total Length (mm)")]
    [InlineData("wall", "9.5",
        "Nominal t [mm]|WT [mm]|Nom. W.T. (mm)|Local Wall Thickness (mm)|Pipe Wall (mm)|NWT (mm)|t nom [mm]|esp. [mm]|"
        + "Design Wall Thickness (mm)|прив. ТС [мм]|Ном. толщ. стенки, мм|Espessura nominal (mm)|公称壁厚（mm）")]
    [InlineData("surface", "EXT",
        "Int/Ext|Surface Location|ID/OD|Wall Side|Rad. Pos.|Internal / External|Anomaly Location|Wall Surface|Тип пол.|内外壁")]
    [InlineData("type", "Metal Loss",
        "Feature Type|Event|Identification|Anomaly Type|Feature|Feature Identification|Feature Name|Тип особ.")]
    [InlineData("safe-pressure", "9000", "PSafe MB31G (kPa)|Mod B31G Psafe [psi]|Safe Operating Pressure (kPa)")]
    public void A_header_is_recognised(string field, string value, string headers) => Assert.Empty(
        from header in headers.Split('|')
        let found = ColumnRecogniser.Recognise(Column.Of(0, header), [value])?.Field.Word()
        where found != field
        select $"{header}: {found}");

    [Theory]
    [InlineData("Depth of Cover (m)|Distance to AGM (m)|Distance to Nearest Marker (ft)|Bend Angle (deg)|Tool Speed (m/s)|"
        + "Growth Rate (%/yr)|"
        + "Depth Growth (%)|Effective Length (mm)|Effective Depth (%)|Profundidad de tapada (m)|Глубина заложения, м|埋深(m)|"
        + "Sleeve Length (m)|"
        + "Dist. to D/S Girth Weld (m)|Distance to Receiver (m)|Distance to Trap (m)|Depth Change (%)|Length to Width Ratio|"
        + "Depth Confidence (%)")]
    public void A_near_twin_is_not_taken_for_a_size_or_a_place(string headers) => Assert.Empty(
        from header in headers.Split('|')
        let found = ColumnRecogniser.Recognise(Column.Of(0, header), ["12.5"])?.Field
        where found is Field.Depth or Field.Length or Field.Distance or Field.Clock or Field.Wall
        select $"{header}: {found}");

    [Theory]
    [InlineData("metal-loss",
        "Metal Loss - EXTERNAL|Ext ML|Metal Loss-Corrosion|Anomaly / Corrosion|General Corrosion|Anomalía / Corrosión|"
        + "Pérdida de metal interna|Corrosão externa|Außenkorrosion|Perte de métal|Corrosio\u0301n|ＭＬ|Потеря мет.|корр.|外部金属损失|"
        + "External Metal Loss Near Girth Weld")]
    [InlineData("dent",
        "Deformation Anomaly-Dent|Plain Dent|Geometric Anomaly - Dent|Anomalía / abolladura plana|Amassamento|Beule|Enfoncement|凹陷")]
    [InlineData("surface-crack", "Grieta|Trinca|Längsriss|Fissure|裂纹|Crack-like|Corrosión bajo tensión")]
    [InlineData("anomaly", "Anomalía de soldadura|Rundnahtanomalie|Ovalización|环焊缝异常|Laminación|Défaut de soudure|Deformation")]
    [InlineData("weld", "Girth Weld|GirthWeld|Joint|GWD|Soldadura|Solda circunferencial|Rundnaht|Soudure|环焊缝|Шов кольцевой|Weld - Girth")]
    [InlineData("other",
        "Soporte externo|Válvula|Metal in close proximity|Pipe Support|Pig Sig|Metal Gain|Overbend|Bend Begin|Eccentric Casing|"
        + "River Weight|Half Sole|Thread-o-let|Area Start Installation|Above Ground Marker|Schieber|Vanne|三通|Cathodic Protection Point")]
    public void A_feature_name_is_recognised(string kind, string names) => Assert.Empty(
        from name in names.Split('|') let found = Feature.Named(name).Kind.Word() where found != kind select $"{name}: {found}");
}
