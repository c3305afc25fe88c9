namespace Integrity.Tests.Unit.Inspections.Reports;

internal enum Term
{
    Joint, Id, Type, Distance, Offset, Depth, DentDepth, Length, Width, Wall, Clock, Previous,
    Weld, Loss, Dent, Bend, Valve,
    RunDate, IssueDate, Vendor, Tool, Diameter,
    FullSheet, LossSheet, DentSheet, BendSheet, WeldSheet, SummarySheet, MatchSheet, Count,
}

/// <summary>A report's words in one language, in the order of <see cref="Term"/>. They are model-written.</summary>
internal sealed record Tongue(string Words, string Months = null)
{
    public static IReadOnlyList<Tongue> All { get; } =
    [
        new("Joint Number|Feature Number|Feature Type|Distance|Dist. to U/S Weld|Peak Depth|Dent Depth|Length|Width|Wall Thickness|"
            + "Clock Position|Previous|Girth Weld|Metal Loss|Dent|Field Bend|Valve|Run Date|Issue Date|Vendor|Tool Type|Diameter|"
            + "Pipeline Listing|Metal Loss Listing|Dent Listing|Bend Listing|Weld Log|Summary|Weld Match|Count"),
        new("J. no.|ID|Event|Log dist.|to u/s w.|Depth|OD Reduction|L|W|t|O'clock|Prior|GW|Corrosion|Deformation - Dent|Bend|Valve|"
            + "Date of inspection|Report date|Contractor|Technology|Pipe size|Sheet1|Corrosion|Dents|Bends|Joints|Cover|Run comparison|"
            + "Qty"),
        new("N° de junta|Número|Tipo de anomalía|Distancia absoluta|Distancia relativa|Profundidad|Profundidad de abolladura|Longitud|"
            + "Ancho|"
            + "Espesor|Posición horaria|Anterior|Soldadura|Pérdida de metal|Abolladura|Curva|Válvula|Fecha de inspección|Fecha del informe|"
            + "Proveedor|Herramienta|Diámetro|Listado|Pérdidas de metal|Abolladuras|Curvas|Soldaduras|Resumen|Comparación|Cantidad",
            "ene feb mar abr may jun jul ago sep oct nov dic"),
        new("Nº do tubo|Número|Tipo|Hodômetro|Distância à solda a montante|Profundidade|Profundidade do amassamento|Comprimento|Largura|"
            + "Espessura|Posição horária|Anterior|Solda|Perda de metal|Amassamento|Curva|Válvula|Data da inspeção|Data do relatório|"
            + "Fornecedor|Ferramenta|Diâmetro|Listagem|Corrosão|Amassamentos|Curvas|Soldas|Resumo|Comparação|Quantidade",
            "jan fev mar abr mai jun jul ago set out nov dez"),
        new("Rohr-Nr.|Lfd. Nr.|Typ|Distanz|Abstand zur Rundnaht|Tiefe|Beulentiefe|Länge|Breite|Wanddicke|Uhrlage|Vorherige|Rundnaht|"
            + "Metallverlust|Beule|Bogen|Schieber|Datum der Inspektion|Berichtsdatum|Auftragnehmer|Molchtyp|Durchmesser|Befundliste|"
            + "Metallverluste|Beulen|Bögen|Rohrbuch|Übersicht|Vergleich|Anzahl", "Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez"),
        new("N° de tube|Numéro|Type de défaut|Distance absolue|Distance à la soudure amont|Profondeur|Profondeur enfoncement|Longueur|"
            + "Largeur|"
            + "Épaisseur|Position horaire|Précédente|Soudure|Perte de métal|Enfoncement|Coude|Vanne|Date d'inspection|Date du rapport|"
            + "Prestataire|Outil|Diamètre|Liste|Pertes de métal|Enfoncements|Coudes|Soudures|Synthèse|Comparaison|Count",
            "janv févr mars avr mai juin juil août sept oct nov déc"),
        new("№ секции|№ п/п|Тип особ.|Измер. расст.|Расст. до шва|Макс. глуб.|Глубина вмятины|Длина|Ширина|Толщ. стенки|Ориент.|Предыдущая|"
            + "Сварной шов|Потеря металла|Вмятина|Отвод|Кран|Дата обследования|Дата отчёта|Исполнитель|Тип прибора|Диаметр|"
            + "Журнал особенностей|Потери металла|Вмятины|Отводы|Трубный журнал|Сводка|Сравнение|Кол-во",
            "января февраля марта апреля мая июня июля августа сентября октября ноября декабря"),
        new("№ труби|№ з/п|Тип дефекту|Дистанція|Відст. до шва|Глиб.|Глибина вм'ятини|Довж.|Шир.|Товщ. стінки|Орієнт.|Попередня|"
            + "Зварний шов|Втрата металу|Вм'ятина|Відвід|Кран|Дата обстеження|Дата звіту|Виконавець|Дефектоскоп|Діаметр|"
            + "Журнал|Корозія|Вм'ятини|Відводи|Секції|Зведення|Порівняння|Кількість",
            "січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня"),
        new("管节编号|序号|特征类型|绝对距离|相对距离|深度|凹陷深度|长度|宽度|壁厚|时钟方位|上次|环焊缝|金属损失|凹陷|弯头|阀门|检测日期|报告日期|"
            + "检测单位|检测器类型|管径|管道列表|金属损失|凹陷|弯头|环焊缝|汇总|对比|数量"),
    ];

    public string this[Term term] => Words.Split('|')[(int)term];

    public string Spell(DateOnly day, int style) => (style % 4, Months) switch
    {
        (0, _) => $"{day:O}",
        (1, _) => $"{day:dd.MM.yyyy}",
        (2, null) when Words[0] > '\u4E00' => $"{day.Year}年{day.Month}月{day.Day}日",
        (2, null) => $"{day:dd-MMM-yy}",
        (_, null) => $"{day:M/d/yyyy}",
        _ => $"{day.Day} {Months.Split(' ')[day.Month - 1]} {day.Year}",
    };
}
