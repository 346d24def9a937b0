// The usual names for each role. Case, accents, punctuation, plurals of "cost", small words such as "de", and units in
// brackets make no difference. A name that ends in "?" could as well be an item's, so what stands around it decides.
import type { Role } from './roles.js';

/** English, French, German and Spanish, and then Portuguese, Italian, Dutch, Chinese and Japanese. */
export const NAMES: Partial<Record<Role, string>> = {
  demand: `demand, forecast, demand forecast, forecast demand, sales, sales forecast, quantity, qty, units, units sold,
      orders, order quantity, order qty, ordered, requirement, requirements, gross requirements, gross requirement,
      gross req, gross reqs, gross reqts, net requirements, consumption, usage, volume, fcst, yhat, point forecast,
      prediction, predicted, total requirements, total requirement, bdmng, kwmeng,
      quantity ordered, qty ordered, ordered quantity, ordered qty, receipt reqmt, rec reqd qty, rec reqd quantity,
    demande, demandes, prévision, prévisions, ventes, quantité, qté, besoin, besoins, commandes, consommation,
      besoins bruts, besoin brut, quantité commandée,
    Bedarf, Nachfrage, Prognose, Vorhersage, Absatz, Menge, Bedarfsmenge, Bestellmenge, Absatzmenge, Auftragsmenge,
      Verbrauch, Stückzahl, Anzahl, Bruttobedarf, Nettobedarf, Zugang Bedarf,
    demanda, pronóstico, ventas, cantidad, pedidos, unidades, consumo, necesidades, necesidades brutas,
      requerimientos brutos, requerimiento bruto, cantidad pedida,
    quantidade, qtd, qtde, vendas, previsão, quantità, qta, vendite, domanda, previsione, fabbisogno lordo, aantal, vraag,
    销量, 销售量, 销售数量, 数量, 需求, 需求量, 需求数量, 订单数量, 预测, 预测量, 毛需求, 需要, 販売数, 受注数`,
  item: `item, item code, item number, item no, item id, sku, product, product code, product id, product number, part,
      part number, part no, material, material number, code, id, unique id, stock code, sku code, sku id,
      material code, material no, material id, part id, part code, product no, variant sku, internal reference, item nbr,
      matnr,
    article, code article, référence, réf, produit, code produit, pièce,
    Artikel, Artikelnummer, Artikelnr, Art Nr, Produkt, Materialnummer, Teil, Teilenummer, Sachnummer,
    artículo, producto, código, referencia, código artículo, código producto,
    produto, código produto, artigo, articolo, prodotto, codice, codice articolo,
    产品, 产品编码, 产品编号, 产品代码, 物料, 物料编码, 物料编号, 物料号, 料号, 商品, 商品编码, 单品编码, 货号, 品目, 品番, 商品コード`,
  description: `name, item name, product name, part name, description, product desc, product description,
      item description, material description, part description,
    nom, désignation, libellé,
    Bezeichnung, Beschreibung, Artikelbezeichnung,
    nombre, descripción, nome, descrição, descrizione, omschrijving, 名称, 产品名称, 物料名称, 商品名称, 品名, 商品名`,
  period: `period, t, time, week, wk, week number, week no, month, day, quarter, date, due date, delivery date, order date,
      ship date, requested date, week starting, week ending, bucket, ds, year month, year week, timestamp,
      due, created at, invoice date, required date, need date, expected date, receipt date, arrival date, eta, bdter,
    période, semaine, mois, jour, trimestre, échéance, date livraison, date commande,
    Woche, KW, Kalenderwoche, Monat, Tag, Quartal, Datum, Termin, Liefertermin, Lieferdatum, Bestelldatum, Zeitraum,
    periodo, semana, mes, día, fecha, fecha entrega, fecha pedido,
    data, data entrega, data venda, settimana, mese, giorno, maand, 日期, 销售日期, 交货日期, 需求日期, 交期, 周, 周次, 月份, 日付, 納期`,
  year: 'year, année, an, Jahr, año, anno, jaar, 年, 年份',
  measure: `measure, field, key figure, metric, parameter, setting, series, variable, mrp element,
    indicateur, paramètre, Kennzahl, Dispoelement, Dispositionselement, concepto, parámetro`,
  total: `total, totals, grand total, subtotal, sum, average, mean, avg, min, max, ytd,
    totaux, total général, sous-total, somme, moyenne,
    Summe, Gesamt, Gesamtsumme, Gesamtergebnis, Zwischensumme, Insgesamt, Mittelwert, Durchschnitt,
    totales, suma, promedio, totale, totaal, soma, 合计, 总计, 小计, 合計`,
  production: `production, lot, lots, lot size, plan, planned production, production quantity, make, produce,
    fabrication, taille lot, Produktion, Produktionsmenge, Los, Losgröße, producción, lote`,
  setup: `setup, setup cost, fixed cost, order cost, ordering cost, cost per order, changeover cost, fixed order cost,
    coût lancement, lancement, coût commande, coût passation, coût fixe, coût réglage, coût mise en route,
    Rüstkosten, Rüstkostensatz, Bestellkosten, Fixkosten, Auflagekosten, Auflagenkosten,
    coste preparación, preparación, coste pedido, coste lanzamiento, coste fijo, coste ordenar, cost preparação, 订货成本, 生产准备费用`,
  holding: `holding, holding cost, inventory cost, carrying cost, storage cost, stocking cost, inventory holding cost,
      inventory carrying cost, stock cost, hold cost, carry cost, inv cost,
    coût stockage, stockage, coût possession, coût stock,
    Lagerkosten, Lagerhaltungskosten, Lagerkostensatz, Lagerhaltungskostensatz, Bestandskosten,
    coste almacenamiento, almacenamiento, coste almacenaje, coste inventario, coste mantenimiento, coste posesión,
      coste mantener, cost armazenagem, cost estoque, 库存成本, 持有成本, 库存费用`,
  backorder: `backorder, backorder cost, backlog cost, backlogging cost, backordering cost, shortage cost, stockout cost,
      penalty cost, late cost, backorder penalty, shortage penalty,
    coût rupture, coût retard, coût pénurie, pénalité retard,
    Fehlmengenkosten, Fehlmengenkostensatz, Fehlbestandskosten, Rückstandskosten, Verzugskosten,
    coste rotura, coste ruptura, coste faltante, coste faltantes, coste retraso, coste escasez`,
  unitCost: `unit cost, production cost, variable cost, unit production cost, purchase cost, cost per unit,
      standard cost, std cost, cost price, purchase price,
    coût unitaire, coût production, coût variable,
    Stückkosten, Produktionskosten, Herstellkosten, variable Kosten,
    coste unitario, coste unidad, coste producción, coste variable, 单位成本, 成本价, 采购价`,
  price: `price, selling price, sales price, sale price, unit price,
    prix, prix vente, prix unitaire,
    Preis, Verkaufspreis, Stückpreis,
    precio, precio venta, precio unitario, preço, preço unitário, prezzo, 单价, 价格, 销售单价, sell price`,
  capacity: `capacity, production capacity, max lot, maximum lot, max lot size, max production, max capacity, cap?,
      max order quantity, maximum order quantity, max order qty, size maximum,
      max output, maximum output, production limit, max batch, maximum batch,
    capacité, capacité production, lot maximum,
    Kapazität, Produktionskapazität, Fertigungskapazität, Maschinenkapazität, Kapazitätsgrenze, maximale Losgröße,
    capacidad, capacidad producción, lote máximo, capacidade, 产能`,
  minLot: `min lot, minimum lot, min lot size, minimum lot size, moq, minimum order, minimum order quantity,
      min order qty, minimum batch, min batch, minimum run, min run, minimum quantity, size minimum, min order, min qty,
    lot minimum, lot min, lot minimal, quantité minimale, quantité minimum,
    Mindestlos, Mindestlosgröße, Mindestmenge, Mindestbestellmenge,
    lote mínimo, pedido mínimo, cantidad mínima, lotto minimo, 最小订货量, 起订量`,
  initialInventory: `initial inventory, initial stock, opening stock, opening inventory, starting inventory,
      starting stock, beginning inventory, on hand, stock on hand, current stock, quantity on hand, qty on hand,
      on hand qty, on hand quantity, qoh, soh, in stock, unrestricted, unrestricted stock, unrestricted use,
      opening balance, qty oh, oh qty, labst, current inventory, beginning stock, initial on hand,
      start inventory, start stock, begin inventory,
    stock initial, stock départ, inventaire initial, stock actuel, stock disponible, utilisation libre,
    Anfangsbestand, Anfangslagerbestand, Startbestand, aktueller Bestand, frei verwendbar,
    inventario inicial, stock inicial, existencias iniciales, stock actual, inventario actual, libre utilización,
    estoque inicial, estoque atual, giacenza iniziale, 期初库存, 现有库存, 当前库存`,
  deviation: `deviation, max deviation, demand deviation, cumulative deviation, delta?, uncertainty,
    écart, écart maximal, incertitude,
    Abweichung, Unsicherheit,
    desviación, incertidumbre`,
  forecastError: `forecast error,
    erreur prévision,
    Prognosefehler,
    error pronóstico, error previsión`,
  budget: `budget, uncertainty budget, budget uncertainty, gamma?,
    budget incertitude,
    Unsicherheitsbudget,
    presupuesto, presupuesto incertidumbre`,
  lotMultiple: `lot multiple, order multiple, size multiple, batch multiple, multiple?, multiples?, lot size multiple,
      pack size, case pack, rounding value, rounding quantity, order increment, order mult, qty multiple, multiple quantity,
    multiple lot, multiple commande, valeur arrondi, conditionnement,
    Rundungswert, Losvielfaches, Vielfaches, Verpackungseinheit, VPE, Bestellvielfaches,
    múltiplo, múltiplo lote, múltiplo pedido, valor redondeo`,
  shelfLife: `shelf life, total shelf life, product life, storage life, durée conservation, durée vie, Haltbarkeit,
    Gesamthaltbarkeit, Mindesthaltbarkeit, vida útil, prazo validade, 保质期`,
  holdingRate: `holding rate, holding cost rate, carrying rate, carrying cost rate, inventory carrying rate, taux possession,
    Lagerzinssatz, Lagerzins, tasa mantenimiento`,
  serviceLevel: `service level, target service level, service level target, service target, fill rate, target fill rate,
    fill rate target, taux service, niveau service, Servicegrad, Lieferbereitschaftsgrad, nivel servicio, nível serviço, 服务水平`,
  lostSale:
    'lost sale cost, lost sales cost, cost lost sale, lost sale penalty, coût vente perdue, coste venta perdida',
  class:
    'class?, abc?, abc class, abc code, abc indicator, abc category, service class, classe, classe abc, Klasse, clase',
  family: `family, product family, item family, setup family, famille, Familie, Produktfamilie, familia, famiglia, 产品族`,
  unit: `uom, unit?, um?, unit measure, base unit, base unit measure, base uom, stock uom, stock unit, sales unit, order unit,
    meins, bun, unité, unité mesure, Einheit, Mengeneinheit, Basismengeneinheit, unidad, unidad medida, unidade, 单位`,
  unitFactor: `conversion factor, uom conversion factor, uom conversion, unit conversion, conv factor, uom factor,
    qty per unit measure, qty per uom, facteur conversion, Umrechnungsfaktor, factor conversión, fator conversão, 换算率`,
  stockQuantity: `qty as per stock uom, qty stock uom, qty base uom, quantity base unit, base qty, base quantity, qty base units,
    Basismenge`,
  unavailable: `blocked, blocked stock, expired, expired stock, quarantine, quarantined, damaged, on hold, quality hold,
    quality inspection, restricted, restricted use, bloqué, périmé, gesperrt, Sperrbestand, bloqueado, caducado`,
  reserved: 'reserved, reserved stock, allocated, committed, réservé, reserviert, reservado',
  expiry: `expiry, expiry date, expiration, expiration date, expires, expires on, exp date, best before, best before date, use by,
    use by date, bbd, sled, sled bbd, date péremption, dlc, dluo, mhd, Verfallsdatum, caducidad, fecha caducidad, validade`,
  leadTime: `lead time, lt?, planned delivery time, delivery time, replenishment time, replenishment lead time,
      supplier lead time, vendor lead time, purchase lead time, purchasing lead time, order lead time,
      delivery lead time, manufacturing lead time, procurement lead time, planned deliv time, plifz, lead time calculation,
    délai, délai livraison, délai approvisionnement, délai fabrication, délai obtention,
    Lieferzeit, Planlieferzeit, Wiederbeschaffungszeit, WBZ, Vorlaufzeit, Beschaffungszeit,
    plazo entrega, tiempo entrega, plazo, tiempo suministro, plazo aprovisionamiento, tiempo espera,
    prazo entrega, tempo consegna, levertijd, 提前期, 采购提前期`,
  receipts: `open orders, scheduled receipts, scheduled receipt, scheduled rec, receipts?, sr?, on order, in transit,
      open purchase orders, open po, open pos, open po qty, purchase orders, incoming, inbound, expected receipts,
    réceptions prévues, livraisons attendues, livraisons prévues, réceptions attendues,
      réceptions programmées, ordres lancés, commandes fournisseurs, en commande, en cours,
    offene Bestellungen, Bestellbestand, Zugänge, feste Zugänge, erwartete Zugänge, offene Bestellmenge,
    recepciones programadas, entradas programadas, pedidos compra, órdenes compra, en tránsito`,
  minStock: `safety stock, min stock, minimum stock, minimum inventory, min inventory, safety inventory, buffer stock,
      ss?, safest, eisbe,
    stock sécurité, stock minimum, stock mini, stock min,
    Sicherheitsbestand, Mindestbestand, ShBest,
    stock seguridad, inventario seguridad, stock mínimo, inventario mínimo,
    estoque segurança, estoque mínimo, scorta sicurezza, 安全库存`,
  maxStock: `stock limit, max stock, maximum stock, maximum inventory, max inventory, inventory limit, storage limit,
      storage capacity, warehouse capacity, inventory capacity, stock capacity,
    stock maximum, stock maxi, stock max, capacité stockage,
    Höchstbestand, Maximalbestand, Lagerkapazität,
    stock máximo, inventario máximo, capacidad almacenamiento, capacidad almacén`,
  deviationBelow: 'deviation below, écart inférieur, Abweichung nach unten, desviación inferior',
  deviationAbove: 'deviation above, écart supérieur, Abweichung nach oben, desviación superior',
  firmLots: `firm lots, firm lot, firm planned orders, firm planned order, firmed orders,
    ordres fermes, lots fermes, fixierte Planaufträge, fixierte Lose, lotes firmes, órdenes firmes`,
  backlog: `backlog, past due, overdue, pd?, arrears, backorders, backorder qty, backorder quantity, backlog qty,
      backordered, qty backordered, past due demand, past due qty, initial backlog,
      initial backorder, initial backorders, opening backlog, opening backorders,
    retard, arriéré, reliquat, Rückstand, überfällig, atrasado, atrasos, vencido, pedidos atrasados`,
  lower: `lower?, low?, lo?, lcl, lwr, pessimistic, worst case, forecast min, min forecast, minimum forecast,
    borne inférieure, pessimiste, Untergrenze, untere Grenze, pessimistisch, límite inferior, pesimista`,
  upper: `upper?, high?, hi?, ucl, upr, optimistic, best case, forecast max, max forecast, maximum forecast,
    borne supérieure, optimiste, Obergrenze, obere Grenze, optimistisch, límite superior, optimista`,
  stock: `stock?, inventory?, stock level, stock qty, stock quantity, inventory level, inventory qty, available stock,
      quantity available, qty available,
    stocks, inventaire, Bestand, Lagerbestand, inventario, existencias, estoque, giacenza, voorraad, 库存, 库存量, 库存数量, 在庫`,
  projected: `projected on hand, projected available, projected available balance, projected stock, projected inventory,
      projected on hand inventory, projected balance, projected ending inventory, projected oh, pab, poh,
      projected ending on hand, ending balance, closing balance, ending on hand, projected ending balance,
      ending inventory, end inventory, end stock, closing stock, closing inventory, ending stock, available qty, available quantity, available?,
    stock prévisionnel, stock projeté, stock final,
    geplanter Bestand, Endbestand, verfügbare Menge, verfügbarer Bestand, Planbestand,
    disponible?, inventario proyectado, disponible proyectado, inventario disponible, inventario final, estoque final, 期末库存`,
  computed: `net required, net requirement, net req, planned order receipts, planned order receipt, planned receipts,
      planned order releases, planned order release, planned releases, planned rel, planned rec,
      planned orders, porec, porel, available to promise, atp, mps,
      master production schedule, purrqs, pldord, plord, purchase requisition, planned order, working days, workdays,
    besoins nets, ordres proposés, ordres planifiés, réceptions planifiées, lancements planifiés, jours ouvrés,
    Planaufträge, geplante Aufträge, PlAuf, BS-Anf, Arbeitstage,
    necesidades netas, requerimientos netos, recepciones planificadas, lanzamiento pedidos, liberación órdenes,
      días hábiles`,
  location: `location, plant?, site?, store?, warehouse, depot, dc, storage location, sloc, branch?, facility, bin?,
      batch?, distribution center, distribution centre, shop?, outlet?, warehouse location, stock location,
      bin location, ship from, lot no, lot number, lot id, werks, lgort,
    emplacement, magasin, entrepôt, dépôt, usine, division,
    Werk, Lagerort, Lager?, Standort, Filiale, Charge?,
    ubicación, almacén, centro, tienda, planta?, sucursal, loja, armazém, magazzino, 仓库, 门店, 工厂`,
  customer: `customer, client, sold to, ship to, account, region, channel?, sales channel, market, country, state?,
    pays, canal?, Kunde, Land, Vertriebsweg, cliente, 客户`,
  supplier:
    'supplier, vendor, fournisseur, Lieferant, proveedor, fornecedor, fornitore, 供应商, preferred supplier, main supplier',
  order:
    'order?, order reference, sales order, so, document, sales document, invoice, commande, Auftrag, Beleg, pedido, 订单号',
  purchase: `po, purchase order, purchasing document, work order, production order,
    commande achat, Bestellung, Einkaufsbeleg, Fertigungsauftrag, orden compra, pedido compra`,
  status:
    'status, order state, line state, type?, document type, transaction type, statut, état, Belegart, estado, sts, situação, stato, 状态',
  cancelled: `cancelled at, canceled at, cancelled, canceled, cancelled on, cancellation date, is cancelled,
      reason for rejection, rejection reason,
    annulé, date annulation, storniert, Stornodatum, Absagegrund, cancelado, fecha cancelación`,
  open: `open qty, open quantity, qty open, quantity open, qty to deliver, quantity to deliver, to deliver, open?,
      remaining, remaining qty, remaining quantity, qty remaining, quantity remaining, outstanding, outstanding qty,
      outstanding quantity, qty outstanding, pending qty, pending quantity, balance qty, qty to ship, qty to receive,
      still to be delivered, open order qty, open order quantity, undelivered qty, unshipped qty, deliver remainder,
      qty due, quantity due, due qty, qty left, quantity left, remaining to ship, remaining to deliver, left to deliver,
    reste à livrer, quantité restante, quantité ouverte, qté restante,
    offene Menge, Restmenge, noch zu liefern,
    cantidad pendiente, pendiente, cantidad abierta`,
  delivered: `delivered, delivered qty, delivered quantity, qty delivered, quantity delivered, shipped, shipped qty,
      shipped quantity, qty shipped, quantity shipped, received, received qty, received quantity, qty received,
      quantity received, fulfilled qty, quantity fulfilled, qty fulfilled, dispatched qty, qty dispatched,
      delivery quantity, delivery qty, issued qty, shipped to date, delivered to date, received to date, despatched qty, qty despatched, dispatched quantity, quantity dispatched,
    livré, quantité livrée, qté livrée, quantité reçue,
    geliefert, gelieferte Menge, Liefermenge,
    entregado, cantidad entregada, cantidad recibida, cantidad servida`,
  reversed: `cancelled qty, canceled qty, qty cancelled, qty canceled, cancelled quantity, canceled quantity,
      quantity cancelled, quantity canceled, returned qty, qty returned, returned quantity, quantity returned, return qty,
    quantité annulée, quantité retournée, stornierte Menge, Stornomenge, Retourenmenge, cantidad cancelada, cantidad devuelta`,
  timeUnit: 'lead time unit, lead time uom, lt unit, lt uom, time unit, unité délai, Zeiteinheit, unidad plazo',
  driver: `promo, promotion, promotions, on promotion, on promo, campaign, discount, markdown, is holiday, holiday flag, Aktion,
    Rabatt, remise, promoción, descuento, promoção, desconto, promozione, 促销, 折扣`,
  inStock: 'is in stock, in stock flag, availability, on shelf, on shelf availability, disponibilité, Verfügbarkeit',
  outOfStock: `out of stock, stockout, stockouts, oos, sold out, rupture, rupture stock, ausverkauft, nicht lieferbar,
    rotura stock, agotado, sin stock, ruptura, 缺货`,
  other: 'temperature, weekday, day of week, Temperatur, Wochentag, temperatura, 序号',
  working: `working day, workday, is working day, is workday, work day, jour ouvré, Arbeitstag, Werktag, día hábil,
    día laborable`,
};

/** Words that may be added to the name of a cost or a limit, and change nothing. */
export const QUALIFIERS = `current unit units max maximum available weekly monthly daily annual yearly period fixed inventory stock production
  quantity qty size level unitaire maximale disponible hebdomadaire mensuelle fixe verfugbare
  unitario maxima maximo semanal mensual fijo inventario`;

/** What may stand before any name, and after that of a place, a party or a document. */
export const PREFIXES = 'lineitem line';
export const ABBREVIATIONS: Record<string, string> = {
  stk: 'stock',
  ord: 'order',
  sfty: 'safety',
  sched: 'scheduled',
  proj: 'projected',
  avail: 'available',
  bal: 'balance',
  rcpt: 'receipt',
  rcpts: 'receipts',
  yr: 'year',
  cd: 'code',
  cod: 'code',
  dt: 'date',
  prod: 'product',
  custo: 'cost',
};
export const SUFFIXES = 'id code name no nr nbr number num key desc description numero nummer nom nombre index idx';
/** What may stand beside the name of a mark, as in "Promo flag" or "Is promo". */
export const FLAG_WORDS = 'flag ind indicator is has active type rate depth';
/** Under these, a column of yes and no drives sales. Otherwise they may be the names of items. */
export const DRIVER_WORDS =
  'deal display disp feature feat featured holiday event advert advertised flyer coupon offer';

/** What a cell says for yes and for no. */
export const YES = /^(y|yes|true|1|1\.0|x|oui|ja|s[ií]|sim|vrai|wahr|verdadero|是)$/i;
export const NO = /^(no?|false|0|0\.0|non|nein|não|faux|falsch|falso|null|none|-|否)$/i;

/** A bound of the forecast has one word for its side, and else only these, a word for demand, or a level. */
export const BOUND_WORDS = {
  lower: 'lower low lo pessimistic inferieure untere inferior',
  upper: 'upper high hi optimistic superieure obere superior',
  other:
    'case scenario estimate bound limit confidence prediction interval ci pi yhat y fcst mean limite confiance confianza konfidenzgrenze',
};

/** What tells the dates of an order line apart. */
export const DATE_WORDS = {
  aside: `paid payment cancelled canceled fulfilled delivered shipped updated modified changed refreshed last actual
    paiement zahlung pago`,
  due: `due delivery deliver deliv requested required requirement need needed promised promise ship eta expected arrival
    echeance livraison liefertermin lieferdatum wunschtermin wunschlieferdatum bedarfstermin termin entrega vencimiento`,
  placed: 'order created invoice document posting commande bestelldatum auftragsdatum belegdatum pedido',
};

/** What a status says of its line, by how one of its words starts. A word of `notYet` undoes `done`. */
export const STATUS_WORDS = {
  cancelled: 'cancel void reject refunded deleted lost annul refus storn abgesagt abgelehnt anulad rechazad',
  done: `closed complete delivered shipped fulfilled done finished received invoiced billed dispatched despatched
    clos solde livre termine expedie factur erledigt geliefert ausgeliefert abgeschlossen geschlossen versendet fakturiert
    cerrad entregad completad enviad recibid servid`,
  open: `open pending confirm released approved ordered active new process progress transit back unshipped unfulfilled
    undelivered paid authori sale purchase scheduled firm picked picking packed ouvert cours attente valid offen bestatigt
    freigegeben bearbeitung teilgeliefert abiert pendiente curso`,
  notYet: 'not non no un to partial partially part partly nicht teilweise partiellement parcialmente awaiting',
  proposed: 'draft proposed proposal rfq quot brouillon devis entwurf angebot borrador cotizac',
  returned: 'return credit retour avoir gutschrift devoluc abono',
};

/** Of these, what a supplier has done leaves the goods still to come. */
export const SENT_WORDS = 'shipped dispatched despatched invoiced billed expedie factur versendet fakturiert enviad';

/** The kinds of line in a ledger of stock movements. */
export const MOVEMENT_WORDS = {
  inward: `in inbound incoming receipt receipts purchase purchases output restock entree reception achat wareneingang zugang
    einkauf entrada compra`,
  outward: `out outbound outgoing issue issues sale sales shipment consumption usage sortie vente consommation warenausgang
    abgang verkauf verbrauch entnahme salida venta consumo`,
  internal: 'transfer adjustment adjmt transfert umlagerung traspaso ajuste',
};

/** Stock that may not be used. */
export const BLOCKED_WORDS = `blocked quarantine quarantined hold damaged expired rejected inspection scrap reserved bloque quarantaine
  gesperrt sperrbestand qualitatsprufung bloqueado cuarentena`;

/** Heads what tells rival forecasts of one item apart. */
export const VERSION_WORDS = 'scenario version snapshot cutoff model method szenario escenario';

/** The elements of SAP's stock and requirements list that bring goods for certain. */
export const FIRM_ELEMENTS = 'poitem prdord prcord schlne shpgnt posl bestei bsein feauf prauf lpein lavis qmlot';

/** Units of time, in days. */
export const TIME_UNITS: [days: number, words: string][] = [
  [1 / 86_400, 's sec secs second seconds'],
  [1 / 24, 'h hr hrs hour hours heures stunden std horas'],
  [1, 'd day days j jour jours tag tage tagen dia dias 天'],
  [7, 'w wk wks week weeks sem semaine semaines woche wochen semana semanas'],
  [365.25 / 12, 'm mo mth mths month months mois monat monate monaten mes meses'],
  [365.25, 'year years annum ans jahr jahre ano anos'],
];
/** Lead times that SAP keeps in days, and exports with no unit. */
export const IN_DAYS = 'planned delivery time, planned deliv time, plifz, Planlieferzeit';
export const RATE_WORDS: [days: number, words: string][] = [
  [1, 'daily journaliere diaria'],
  [7, 'weekly hebdomadaire semanal'],
  [365.25 / 12, 'monthly mensuelle mensual'],
  [365.25, 'annual annually yearly annuel anual'],
];
export const WORKING_WORDS =
  'working work business workdays wd ouvres ouvrables arbeitstage arbeitstagen werktage habiles laborables';

/** Words that make any heading a possible demand, and words that rule that out. */
export const DEMAND_WORDS =
  'demand forecast sales orders demande prevision ventes commandes bedarf nachfrage prognose absatz demanda pronostico ventas pedidos';
/** Side by side, the first kind is the demand to plan, and the second the history. */
export const FORECAST_WORDS = 'forecast fcst budget plan planned prevision previsions prognose soll pronostico';
export const ACTUAL_WORDS = 'actual actuals sales sold ist absatz reel realise ventes real ventas';
export const QUANTITY_WORDS = 'quantity qty units sold order quantite qte menge cantidad unidades';
export const CUMULATIVE_WORDS =
  'cumulative cumulated cum cumul cumule cumulee cumulees kumuliert kumulierte kumulierter acumulada acumuladas acumulado';
export const NOT_DEMAND_WORDS = `id no nr number numero date value amount
  revenue montant valeur wert importe type status cost price prix preis precio min max avg average error std accuracy
  region rep channel org document doc item line person office group`;

export const SHEETS_OF_NOTES = `notes readme help info about instructions summary overview lisezmoi aide synthese
  chartfeeder hinweise anleitung ubersicht notas leeme ayuda resumen`;
